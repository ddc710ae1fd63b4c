using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Spins one motor of a disarmed craft, to check order and direction.</summary>
internal sealed class MotorTest(FlightLoop loop)
{
    private int _ticksLeft;

    public ResultCode Start(byte[] request)
    {
        if (request.Length != Requests.TestMotorSize || LittleEndian.ReadInt32(request, 4) != Requests.PropellersOff
            || request[0] >= StateLayout.Motors || request[1] > Requests.MaxTestPercent
            || LittleEndian.ReadUInt16(request, 2) > Requests.MaxTestMilliseconds)
        {
            return ResultCode.MalformedRequest;
        }

        if (!loop.Request(Conditions.MotorTestRequested, FlightState.MotorTest))
        {
            return ResultCode.WrongState;
        }

        _ticksLeft = LittleEndian.ReadUInt16(request, 2) * StateLayout.TicksPerSecond / 1000;
        loop.Controller.Spin(request[0], request[1] / 100f);
        return ResultCode.Ok;
    }

    /// <summary>Once a tick.</summary>
    public void Update()
    {
        _ticksLeft -= _ticksLeft < 0 ? 0 : 1;
        if (loop.Supervisor.State != FlightState.MotorTest || _ticksLeft < 0)
        {
            loop.Withdraw(Conditions.MotorTestRequested);
        }
    }
}
