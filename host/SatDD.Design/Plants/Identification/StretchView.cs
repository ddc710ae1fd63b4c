namespace SatDD.Design.Identification;

/// <summary>The signals of a <see cref="Stretch"/>, or rows of them, in place: a long log is tried in many alignments, and none is a copy.</summary>
internal sealed record StretchView(
    ArraySegment<double>[] Inputs, ArraySegment<double>[] States, ArraySegment<double>[] Disturbances, ArraySegment<double>[] Instruments, int Run, int Start)
{
    public int Length => States[0].Count;

    public ArraySegment<double>[] Columns => [.. Inputs, .. States, .. Disturbances, .. Instruments];

    /// <summary>The instruments go with the inputs, and the disturbances with the states.</summary>
    public static StretchView Of(Stretch stretch, Range ofInputs, Range ofStates) => new(
        Cut(stretch.Inputs, ofInputs),
        Cut(stretch.States, ofStates),
        Cut(stretch.Disturbances, ofStates),
        Cut(stretch.Instruments, ofInputs),
        stretch.Run,
        stretch.Start);

    public Stretch ToStretch() =>
        new(Copy(States), Copy(Inputs)) { Disturbances = Copy(Disturbances), Instruments = Copy(Instruments), Run = Run, Start = Start };

    private static ArraySegment<double>[] Cut(double[][] columns, Range rows) => [.. columns.Select(column => new ArraySegment<double>(column)[rows])];

    private static double[][] Copy(ArraySegment<double>[] columns) => [.. columns.Select(column => column.ToArray())];
}
