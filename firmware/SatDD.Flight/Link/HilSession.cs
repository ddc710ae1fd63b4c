using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>A HIL run, from the host's first request to its last or its silence.</summary>
internal sealed class HilSession(FlightLoop realLoop, GainStore gains, IClock clock)
{
    private const int PatienceTicks = 5 * StateLayout.TicksPerSecond;

    private FedLoop? _fed;
    private byte[]? _lastAnswer;
    private int _lastSequence;
    private int _silentTicks;

    public ResultCode Start(byte[] request)
    {
        if (HilStart.Decode(request) is not { } start)
        {
            return ResultCode.MalformedRequest;
        }

        if (gains.Active is null)
        {
            return ResultCode.NoGain;
        }

        if (!realLoop.Request(Conditions.HilRequested, FlightState.Hil))
        {
            return ResultCode.WrongState;
        }

        // The last run's loop goes first, so that two are never in memory.
        _fed = null;
        _fed = new FedLoop(start, gains.Active.Law.Gain);
        _lastAnswer = null;
        _silentTicks = 0;
        return ResultCode.Ok;
    }

    /// <summary>Sets <paramref name="answer"/> unless the step is refused.</summary>
    public ResultCode Step(byte[] request, int sequence, out byte[]? answer)
    {
        answer = null;
        if (_fed is null || HilReadings.Decode(request) is not { } readings)
        {
            return _fed is null ? ResultCode.WrongState : ResultCode.MalformedRequest;
        }

        if (_lastAnswer is null || sequence != _lastSequence)
        {
            _lastAnswer = _fed.Step(readings, clock).Encode();
        }

        answer = _lastAnswer;
        _lastSequence = sequence;
        _silentTicks = 0;
        return ResultCode.Ok;
    }

    public ResultCode Stop()
    {
        _fed = null;
        realLoop.Withdraw(Conditions.HilRequested);
        return ResultCode.Ok;
    }

    /// <summary>Once a tick.</summary>
    public void Update()
    {
        _silentTicks = realLoop.Supervisor.State == FlightState.Hil ? _silentTicks + 1 : 0;
        if (_silentTicks > PatienceTicks)
        {
            Stop();
        }
    }
}
