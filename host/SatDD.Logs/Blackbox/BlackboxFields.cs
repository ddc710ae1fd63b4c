namespace SatDD.Logs;

/// <summary>Where a Blackbox log keeps the signals of a flight, and in what units.</summary>
internal sealed class BlackboxFields
{
    private const int DShotZero = 48, DShotFull = 2047;

    private readonly string[] names;
    private readonly int[] accelerometer, gyro, motors, rotors;
    private readonly double perCount, radiansPerCount, motorZero, motorFull, voltsPerCount;
    private readonly int battery;

    /// <exception cref="InputException">The log lacks something that a design needs.</exception>
    public BlackboxFields(BlackboxHeader header, Findings findings)
    {
        names = header.Names('I');
        (accelerometer, gyro, motors) = (Find(3, "accSmooth"), Find(3, "gyroADC", "gyroData"), Find(4, "motor"));
        rotors = Find(4, "eRPM", "omegaUnfiltered");
        perCount = FlightGrid.Gravity / (header.Number("acc_1G") ?? 0);
        string? lacking = motors is [] ? "the commands of four motors. SatDD tunes quadcopters only; for one, include the motors"
            : gyro is [] ? "the gyro. Include it"
            : accelerometer is [] || perCount is not (> 0 and < 1) ? "the accelerometer. Switch it on, include it" : null;
        if (lacking is not null)
        {
            throw findings.Refusal($"is a Blackbox log without {lacking} in the fields that are logged, and fly again.");
        }

        if (names.Contains("motor[4]"))
        {
            throw findings.Refusal("is a Blackbox log of a craft with more than four motors. SatDD tunes quadcopters only.");
        }

        // Baseflight's scale gives radians per microsecond, and its successors' degrees per second.
        double scale = header.Float("gyro_scale") ?? header.Float("gyro.scale") ?? double.NaN;
        radiansPerCount = header.Text("Firmware type") == "Baseflight" ? scale * 1e6 : double.DegreesToRadians(scale);
        CountsPerDegree = header.Number("blackbox_high_resolution") == 1 ? 10 : 1;
        radiansPerCount /= CountsPerDegree;
        if (radiansPerCount is not (> 1e-5 and < 0.1))
        {
            throw findings.Refusal("is a Blackbox log whose header has no believable gyro_scale. Copy it from the craft again.");
        }

        (motorZero, motorFull) = MotorRange(header);

        // Older versions log the converter's counts, which tell nothing here.
        battery = Math.Max(Array.IndexOf(names, "vbat"), header.Number("vbatcellvoltage") >= 100 ? Array.IndexOf(names, "vbatLatest") : -1);
        voltsPerCount = 0.01 / Cell.CountIn(0.01 * (header.Number("vbatref") ?? 0));
    }

    public bool HasRotorSpeeds => rotors is not [];

    /// <summary>Of the setpoint, which the gyro's scale does not apply to.</summary>
    public int CountsPerDegree { get; }

    /// <summary>The fields name[0], name[1] and so on, under the first name that has them all; else none.</summary>
    public int[] Find(int count, params string[] candidates) => candidates
        .Select(name => Enumerable.Range(0, count).Select(index => Array.IndexOf(names, $"{name}[{index}]")).ToArray())
        .FirstOrDefault(fields => !fields.Contains(-1), []);

    public FlightRow Row(double time, ReadOnlySpan<int> frame)
    {
        var row = new FlightRow { Time = time };
        for (int axis = 0; axis < 3; axis++)
        {
            row.Values[FlightRow.Acceleration + axis] = (float)(frame[accelerometer[axis]] * perCount);
            row.Values[FlightRow.Gyro + axis] = (float)(frame[gyro[axis]] * radiansPerCount);
        }

        for (int motor = 0; motor < 4; motor++)
        {
            // A stopped motor is logged as 0, which lies below the range.
            int command = frame[motors[motor]];
            row.Values[FlightRow.Command + motor] = command < 0 ? -1 : (float)Math.Max(0, (command - motorZero) / (motorFull - motorZero));
            row.Values[FlightRow.Rotor + motor] = HasRotorSpeeds ? frame[rotors[motor]] : 0;
        }

        row.Values[FlightRow.Volts] = battery < 0 ? 0 : (float)(frame[battery] * voltsPerCount);
        return row;
    }

    // The header's low figure is idle, not zero thrust, and its high one may be a limit that the pilot set.
    private static (double Zero, double Full) MotorRange(BlackboxHeader header) => header.Numbers("motorOutput") switch
    {
        [< 900, > 1000 and <= DShotFull] => (DShotZero, DShotFull),
        [< 900, > 0 and int full] => (0, full),
        _ => (1000, 2000),
    };
}
