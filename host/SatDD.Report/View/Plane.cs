namespace SatDD.Report.View;

/// <summary>A plot of one state against another.</summary>
internal sealed class Plane(Quantity across, Quantity up, string? caption = null)
{
    public Plot Plot { get; } = new($"{across.Label} and {up.Label}", across.Axis, up.Axis) { Caption = caption };

    public IEnumerable<double> Xs(IEnumerable<(double X, double Y)> points) => across.Shown(points.Select(point => point.X));

    public IEnumerable<double> Ys(IEnumerable<(double X, double Y)> points) => up.Shown(points.Select(point => point.Y));

    public void Certified((double X, double Y)[] outline) =>
        Plot.Region("certified", Xs(outline), Ys(outline), Ink.Blue).Line("certified", Xs(outline), Ys(outline));
}
