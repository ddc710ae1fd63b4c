using System.Numerics;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Hardware;

namespace SatDD.Simulator.Physics;

/// <summary>A steady wind with gusts, which are white noise through two first-order lags.</summary>
internal sealed class Wind
{
    private const int StepsPerDraw = 10;
    private const float DrawSeconds = StepsPerDraw * Quadcopter.StepSeconds;
    private const float GustSeconds = 2;
    private const float EdgeSeconds = 0.1f;

    private static readonly Vector3 Kick = new Vector3(1, 1, 0.5f) * MathF.Sqrt(2 * DrawSeconds / GustSeconds);

    private readonly Noise _noise;
    private Vector3 _gust;
    private Vector3 _smoothGust;
    private int _steps;

    public Wind(Surroundings surroundings, int seed)
    {
        _noise = new(~seed);
        Blow(surroundings);
    }

    /// <summary>The air's mean velocity in world axes, in m/s.</summary>
    public Vector3 Steady { get; set; }

    /// <inheritdoc cref="Surroundings.Gusts"/>
    public float Gusts { get; set; }

    public Vector3 Velocity => Steady + Gusts * _smoothGust;

    public void Blow(Surroundings surroundings)
    {
        (double sine, double cosine) = Math.SinCos(surroundings.WindDirection);
        Steady = -(float)surroundings.Wind * new Vector3((float)cosine, (float)sine, 0);
        Gusts = (float)surroundings.Gusts;
    }

    public void Step()
    {
        if (++_steps == StepsPerDraw)
        {
            _steps = 0;
            _gust += Kick * _noise.NextVector() - _gust * (DrawSeconds / GustSeconds);
            _smoothGust += (_gust - _smoothGust) * (DrawSeconds / EdgeSeconds);
        }
    }
}
