namespace SatDD.Logs;

/// <summary>How a field's difference from its prediction is packed. The numbers are the format's.</summary>
internal enum FieldEncoding
{
    Signed = 0,
    Unsigned = 1,
    Negative14Bits = 3,
    Sparse = 6,
    Triple = 7,
    Quadruple = 8,
    Absent = 9,
    UnevenTriple = 10,
}

/// <summary>What a field is predicted to be. The numbers are the format's; the others are for fields that are skipped.</summary>
internal enum FieldPredictor
{
    Zero = 0,
    Previous = 1,
    StraightLine = 2,
    MeanOfTwo = 3,
    LeastThrottle = 4,
    FirstMotor = 5,
    MidStick = 8,
    FirstVolts = 9,
    Idle = 11,
}

/// <summary>The fields of one kind of Blackbox frame.</summary>
internal sealed record FrameLayout(FieldEncoding[] Encodings, FieldPredictor[] Predictors)
{
    private const int MostFields = 512;

    /// <summary>The room that <see cref="Read"/> needs, since a group at the end may spill over.</summary>
    public const int Room = MostFields + 3;

    /// <summary>Null if the header does not describe such frames in a way that can be read.</summary>
    public static FrameLayout? Of(BlackboxHeader header, char frame)
    {
        int count = header.Names(frame == 'P' ? 'I' : frame).Length;
        var layout = new FrameLayout(
            [.. header.Numbers($"Field {frame} encoding").Select(number => (FieldEncoding)number)],
            [.. header.Numbers($"Field {frame} predictor").Select(number => (FieldPredictor)number)]);
        bool whole = layout.Encodings.Length == count && layout.Predictors.Length == count;
        return count is > 0 and <= MostFields && whole && layout.Encodings.All(Enum.IsDefined) ? layout : null;
    }

    /// <summary>Each field's difference from its prediction.</summary>
    public void Read(BlackboxBytes bytes, Span<int> fields)
    {
        for (int i = 0; i < Encodings.Length;)
        {
            Span<int> group = fields.Slice(i, GroupAt(i));
            switch (Encodings[i])
            {
                case FieldEncoding.Sparse:
                    bytes.Sparse(group);
                    break;
                case FieldEncoding.Triple or FieldEncoding.UnevenTriple:
                    bytes.Triple(group, Encodings[i] == FieldEncoding.UnevenTriple);
                    break;
                case FieldEncoding.Quadruple:
                    bytes.Quadruple(group);
                    break;
                default:
                    group[0] = Encodings[i] switch
                    {
                        FieldEncoding.Signed => bytes.Signed(),
                        FieldEncoding.Unsigned => bytes.Unsigned(),
                        FieldEncoding.Negative14Bits => bytes.Negative14Bits(),
                        _ => 0,
                    };
                    break;
            }

            i += group.Length;
        }
    }

    private int GroupAt(int first)
    {
        int count = Encodings[first] switch { FieldEncoding.Triple or FieldEncoding.UnevenTriple => 3, FieldEncoding.Quadruple => 4, _ => 1 };
        while (Encodings[first] == FieldEncoding.Sparse && count < 8 && first + count < Encodings.Length && Encodings[first + count] == FieldEncoding.Sparse)
        {
            count++;
        }

        return count;
    }
}
