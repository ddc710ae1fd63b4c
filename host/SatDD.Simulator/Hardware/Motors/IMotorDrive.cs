namespace SatDD.Simulator.Hardware;

/// <summary>What lies between one pin and its motor. Times are in microseconds, and a drive of 1 is the airframe's full command.</summary>
internal interface IMotorDrive
{
    /// <summary>What the last signal asked for, as a mean over a tick.</summary>
    float Command { get; }

    /// <summary>The pin plays a train.</summary>
    void Play(PulseTrain train, long now);

    /// <summary>The pin gives steady PWM until it is told otherwise.</summary>
    void Hold(float duty);

    /// <summary>The mean drive between two times.</summary>
    float Drive(long from, long until);
}
