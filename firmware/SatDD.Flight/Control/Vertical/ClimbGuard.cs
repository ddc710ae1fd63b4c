namespace SatDD.Flight;

/// <summary>Eases the thrust of a craft that wobbles in a fast climb, as a pilot would by lowering the stick.</summary>
/// <remarks>
/// Rotors above the centre of mass lead it in a climb, so their drag tips the craft further the way that it leans. That takes
/// stiffness from the tilt in proportion to the climb, and past some speed any gain wobbles. No hover shows that speed.
/// </remarks>
internal sealed class ClimbGuard(Errors errors, Steering steering, HeightEstimator vertical, HoverEstimator hover, References wanted)
{
    /// <summary>More collective than any gain allows.</summary>
    public const float Unlimited = 2;

    /// <summary>In m/s. Thrust is eased only above the first, and all of it is back under the second.</summary>
    private const float FastClimb = 2, SlowClimb = 1;

    /// <summary>In radians: a lasting error of tilt that is a wobble, and a change of the asked tilt that explains any error.</summary>
    private const float Wobble = 0.06f, Steered = 0.05f;

    /// <summary>How long a craft is given to follow the sticks: 0.8 s.</summary>
    private const int FollowingSteps = 13;

    private const float Smoothing = 0.1f;

    /// <summary>Shares of the collective above the hover: what each step of wobbling leaves, and what is never taken.</summary>
    private const float Easing = 0.96f, LeastShare = 0.25f;

    /// <summary>The most collective that the stick may ask for.</summary>
    public float Most = Unlimited;

    private float _squaredError, _heldRoll, _heldPitch;
    private int _heldSteps;

    /// <summary>On a change of mode.</summary>
    public void Release() => Most = Unlimited;

    /// <summary>One step of <see cref="VerticalControl.StepSeconds"/>, while the stick sets the thrust.</summary>
    public void Update(float throttle)
    {
        float roll = steering.Roll - _heldRoll, pitch = steering.Pitch - _heldPitch, climb = vertical.Climb;
        if (throttle <= 0.5f || climb < SlowClimb)
        {
            Most = Unlimited;
        }

        if (climb < FastClimb || Steered * Steered < (roll * roll) + (pitch * pitch))
        {
            _heldRoll += roll;
            _heldPitch += pitch;
            _heldSteps = 0;
            _squaredError = 0;
        }
        else if (_heldSteps < FollowingSteps)
        {
            _heldSteps++;
        }
        else
        {
            Errors x = errors;
            _squaredError += Smoothing * ((x.Roll * x.Roll) + (x.Pitch * x.Pitch) - _squaredError);
            if (Wobble * Wobble < _squaredError)
            {
                float hovering = hover.Collective, room = wanted.Ceiling - hovering, spare = Most - hovering;
                spare = Easing * (spare < room ? spare : room);
                Most = hovering + (spare < LeastShare * room ? LeastShare * room : spare);
            }
        }
    }
}
