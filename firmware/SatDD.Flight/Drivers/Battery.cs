namespace SatDD.Flight;

/// <summary>The battery's voltage, and whether it is time to land.</summary>
internal sealed class Battery(IAnalogInput input, BoardSettings settings)
{
    private const float LowCellVolts = 3.2f;

    /// <summary>Enough to take off with, and more than a low cell recovers to under load.</summary>
    private const float GoodCellVolts = 3.5f;

    private const int PatienceRounds = 2 * Chores.RoundsPerSecond;
    private const float MaxVolts = 32;

    /// <summary>The share of each reading that goes into the smoothed voltage, which so settles in about half a second.</summary>
    private const float Smoothing = 0.2f;

    /// <summary>Zero if there is no divider.</summary>
    public readonly int Cells = settings.BatteryCells;

    public short Millivolts;

    /// <summary>Whether the smoothed voltage is enough to take off with now. Always, if there is no divider.</summary>
    public bool FitToFly;

    /// <summary>Set from power-up until a good voltage has been seen.</summary>
    public bool Low = true;

    private readonly float _fullScale = settings.BatteryFullScaleVolts;
    private readonly float _offset = settings.BatteryOffsetVolts;
    private readonly float _lowVolts = LowCellVolts * settings.BatteryCells;
    private readonly float _goodVolts = GoodCellVolts * settings.BatteryCells;
    private float _smoothed;
    private int _lowRounds;

    /// <summary>For a simulated start in the air, which comes before any reading.</summary>
    public void AssumeGood() => Low = false;

    /// <summary>A reading that is not a number counts as an empty battery.</summary>
    public void Update()
    {
        float read = (input.Read() * _fullScale) + _offset;
        float volts = 0 < read ? (read < MaxVolts ? read : MaxVolts) : 0;
        Millivolts = (short)(volts * 1000);
        _smoothed = _smoothed < 1 ? volts : _smoothed + (Smoothing * (volts - _smoothed));
        FitToFly = _goodVolts <= _smoothed;
        if (Low)
        {
            Low = volts < _goodVolts;
            _lowRounds = 0;
        }
        else if (volts < _lowVolts)
        {
            _lowRounds++;
            Low = _lowRounds >= PatienceRounds;
        }
        else if (_lowRounds > 0)
        {
            _lowRounds--;
        }
    }
}
