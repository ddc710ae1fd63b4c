using System.Numerics;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Physics;

/// <summary>The lie of the land: a slope, and on it square plots of which a third stand higher, with sheer sides.</summary>
internal sealed class Terrain(Surroundings surroundings, int seed)
{
    private const float PlotMetres = 4;
    private const float RaisedShare = 1 / 3f;

    private readonly float _steps = (float)surroundings.Steps;

    /// <summary>The rise per metre along the world's x and y.</summary>
    public Vector2 Gradient { get; set; } = new((float)Math.Tan(surroundings.Slope), 0);

    /// <summary>Raises all the ground, in m. A change is what a craft sees as it crosses the edge of a table.</summary>
    public float Level { get; set; }

    public Vector3 Normal => Vector3.Normalize(new(-Gradient, 1));

    /// <summary>The ground at a place, above <see cref="Level"/>.</summary>
    public float ReliefAt(Vector2 place) => Gradient.X * place.X + Gradient.Y * place.Y + (_steps > 0 ? StepAt(place) : 0);

    // The plot of the take-off place hashes to zero, and so is never raised.
    private float StepAt(Vector2 place)
    {
        var plot = Vector2.Round(place / PlotMetres);
        uint hash = (uint)(int)plot.X * 0x9E3779B1 + (uint)(int)plot.Y * 0x85EBCA77;
        hash = (hash ^ (hash >> 15)) * (0xC2B2AE3D + 2 * (uint)seed * 0x27D4EB2F);
        float share = (hash >> 8) / (float)(1 << 24);
        return share < RaisedShare ? _steps * share / RaisedShare : 0;
    }
}
