using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>What must be done as the supervisor arms and disarms the craft. It may write to storage, for no motor is turning.</summary>
internal sealed class Arming(FlightLoop loop, Pacer pacer, Rota rota, Recorders recorders, LogStore logs, Trial trial, Housekeeping housekeeping)
{
    /// <summary>Follows the supervisor, by the end of the tick on which that changed.</summary>
    public bool IsArmed;

    public bool HasFlown;

    public void Follow()
    {
        bool armed = loop.Supervisor.State >= FlightState.OnGround;
        if (armed && !IsArmed)
        {
            Arm();
        }
        else if (IsArmed && !armed)
        {
            Disarm();
        }
    }

    public void Arm()
    {
        IsArmed = true;
        HasFlown = true;
        trial.OnArming();
        recorders.OnArming();
        housekeeping.TakeMemory();
        pacer.ForgetFigures();
        rota.ForgetFigures();
    }

    private void Disarm()
    {
        IsArmed = false;
        recorders.OnDisarming(logs.Crash.Id);
        trial.OnDisarming();
    }
}
