using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>A gain made ready to fly, so that changing gains in the air allocates nothing.</summary>
internal sealed class ControlLaw
{
    public readonly GainRecord Gain;
    public readonly MotorLaw[] Motors = new MotorLaw[StateLayout.Motors];
    public readonly Feedback Feedback;
    public readonly float MeanTrim;

    /// <summary>By axis, from <see cref="Feedback.ExcitationRoom"/>.</summary>
    public readonly float[] ExcitationRoom = new float[StateLayout.Axes];

    public ControlLaw(GainRecord gain)
    {
        Gain = gain;
        for (int motor = 0; motor < Motors.Length; motor++)
        {
            Motors[motor] = new MotorLaw(gain, motor);
            MeanTrim += Motors[motor].Trim / Motors.Length;
        }

        Feedback = gain.Version == GainRecord.FormatVersion ? new PerMotorFeedback(gain, Motors, MeanTrim) : new AttitudeFirstFeedback(gain, Motors);
        for (int axis = 0; axis < StateLayout.Axes; axis++)
        {
            ExcitationRoom[axis] = Feedback.ExcitationRoom(axis);
        }
    }
}
