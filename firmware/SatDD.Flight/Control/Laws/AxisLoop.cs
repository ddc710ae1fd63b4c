using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>One axis of a version 2 gain: four gains and one saturation.</summary>
internal sealed class AxisLoop(GainRecord gain, int axis)
{
    public readonly float Limit = gain.Limit[axis];

    public float Lag, Integral, Excitation;

    /// <summary>u − v of the last step.</summary>
    public float Excess;

    private readonly float _onError = gain.K[axis][axis];
    private readonly float _onRate = gain.K[axis][StateLayout.Climb + axis];
    private readonly float _onLag = gain.K[axis][StateLayout.MotorLag + axis];
    private readonly float _onIntegral = gain.K[axis][StateLayout.Integral + axis];
    private readonly float _windup = gain.E[axis][axis];
    private readonly float _pole = gain.LagPole;
    private float _room;

    /// <summary>v, which is u brought within its bounds.</summary>
    public float Step(float error, float rate, float low, float high)
    {
        float lag = Lag, integral = Integral, room = _room;
        float u = (_onError * error) + (_onRate * rate) + (_onLag * lag) + (_onIntegral * integral) + Excitation;
        float v = u < low ? low : u < high ? u : high;
        float excess = u - v;
        integral += (StateLayout.PeriodSeconds * error) + (_windup * excess);

        Excess = excess;
        Lag = v + (_pole * (lag - v));
        Integral = integral < -room ? -room : integral < room ? integral : room;
        return v;
    }

    public void AllowIntegral(float room)
    {
        _room = room;
        Integral = room == 0 ? 0 : Integral;
    }
}
