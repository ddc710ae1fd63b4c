namespace SatDD.Flight;

/// <summary>One axis of the excitation: a binary sequence whose amplitude adapts until the craft answers as much as is wanted.</summary>
internal sealed class ExcitationAxis(float wantedRms, float firstAmplitude)
{
    /// <summary>The most by which one sign may lead the other. It keeps the craft from drifting, and costs only what is under 1 Hz.</summary>
    private const int MaxLead = 3;

    /// <summary>Added each round, so that an amplitude cannot die away.</summary>
    private const float Trickle = 2e-5f;

    /// <summary>The most that one large response counts for, in multiples of the wanted mean square.</summary>
    private const float MaxRatio = 6;

    private readonly float _perWantedSquare = 1 / (wantedRms * wantedRms);
    private float _amplitude;
    private float _maxAmplitude;
    private int _lead;

    public void Restart(float maxAmplitude)
    {
        _amplitude = firstAmplitude;
        _maxAmplitude = maxAmplitude;
        _lead = 0;
    }

    /// <summary>The next value. The amplitude is scaled by growth − pace × (response / wanted)².</summary>
    public float Next(int bit, float response, float pace, float growth)
    {
        float ratio = response * response * _perWantedSquare;
        float amplitude = (_amplitude * (growth - (pace * (ratio < MaxRatio ? ratio : MaxRatio)))) + Trickle;
        amplitude = amplitude < _maxAmplitude ? amplitude : _maxAmplitude;
        _amplitude = amplitude;

        if (bit == 0 ? _lead == -MaxLead : _lead != MaxLead)
        {
            _lead++;
            return amplitude;
        }

        _lead--;
        return -amplitude;
    }
}
