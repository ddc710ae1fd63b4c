namespace SatDD.Shared;

/// <summary>A controller as the board stores and runs it.</summary>
/// <remarks>
/// Version 1 has a row of K for each motor: u = Kx + r, v = clamp(u, ±limit), command = trim + v.
/// Version 2 has one for each axis, in shares of the hover command. Roll, pitch and yaw give v = clamp(u, ±limit) and
/// d = share·v; the collective C is moved until every C + d fits its motor; and command = boost·trim·(C + d).
/// In both, lag⁺ = a·lag + (1 − a)·v and integral⁺ = clamp(integral + T·error + E(u − v), ±integralLimit).
/// </remarks>
public sealed class GainRecord
{
    /// <summary>The first version, whose inputs are the motors. A new record has it until told otherwise.</summary>
    public const int FormatVersion = 1;

    /// <summary>The version whose inputs are the axes, and which puts attitude before height.</summary>
    public const int AttitudeFirstVersion = 2;

    /// <summary>
    /// Per second. If a version 2 gain on roll's integral is more than this times that on its error, as a starter's is, the board
    /// shrinks the roll and pitch integrals when the throttle is cut sharply. A tuned gain's are slower, and are never touched.
    /// </summary>
    public const float QuickIntegralRate = 0.6f;

    /// <summary>Roll, pitch and yaw.</summary>
    public const int MixerAxes = 3;

    /// <summary>Which law the numbers are for.</summary>
    public int Version = FormatVersion;

    public int LayoutVersion = StateLayout.Version;
    public int PeriodMicroseconds = StateLayout.PeriodMicroseconds;

    /// <summary>[input][state]. In version 2 an axis has gains on its own four states only.</summary>
    public float[][] K = Zeros(StateLayout.Motors, StateLayout.Count);

    /// <summary>The anti-windup term, [axis][input]. In version 2 it is diagonal.</summary>
    public float[][] E = Zeros(StateLayout.Axes, StateLayout.Motors);

    /// <summary>The hover commands, between 0 and 1.</summary>
    public float[] Trim = new float[StateLayout.Motors];

    /// <summary>
    /// For each input. In version 1 it is at most min(trim, 1 − trim). In version 2 the law does not clamp
    /// the collective with its entry, which is only the room that it has at hover.
    /// </summary>
    public float[] Limit = new float[StateLayout.Motors];

    /// <summary>a, the pole of the lag states: exp(−T / the motors' time constant).</summary>
    public float LagPole;

    public float[] IntegralLimit = new float[StateLayout.Axes];

    /// <summary>[motor][roll, pitch, yaw]: +1 where more of the motor turns the craft the positive way, else −1.</summary>
    public float[][] Mixer = Zeros(StateLayout.Motors, MixerAxes);

    /// <summary>
    /// W, 16 × 16 and lower triangular, with xᵀQ⁻¹x = |Wx|²; entries above the diagonal are not stored,
    /// nor in version 2 those between two axes. All zero means that the gain has no certified region.
    /// </summary>
    public float[][] Region = Zeros(StateLayout.Count, StateLayout.Count);

    /// <summary>[motor][roll, pitch, yaw]: what a unit of that axis's v adds to the motor. A decoded version 1 has its mixer here.</summary>
    public float[][] Share = Zeros(StateLayout.Motors, MixerAxes);

    /// <summary>The least collective in the air, as a share of the hover command.</summary>
    public float LeastCollective;

    /// <summary>The most collective, as a share of the hover command.</summary>
    public float MostCollective;

    /// <summary>The least that any motor gets in the air, as a share of its hover command.</summary>
    public float Idle;

    /// <summary>The voltage of a cell at which the trims hover. The boost is this over the present voltage.</summary>
    public float TrimCellVolts;

    /// <summary>The bounds on the boost, which limit what a failed voltage reading can do.</summary>
    public float LeastBoost = 1, MostBoost = 1;

    /// <summary>Sets <paramref name="gain"/> only when the bytes are a gain that this firmware can fly.</summary>
    public static ResultCode Decode(byte[] bytes, out GainRecord? gain) => GainCodec.Decode(bytes, out gain);

    /// <summary>The CRC-32 that ends an encoded record, by which status and requests name a gain.</summary>
    public static int Checksum(byte[] encoded) => LittleEndian.ReadInt32(encoded, encoded.Length - Crc32.Size);

    /// <summary>Encodes whatever the fields hold, valid or not; <see cref="Check"/> judges them.</summary>
    public byte[] Encode() => GainCodec.Encode(this);

    /// <summary>For a program that knows only version 1: this gain if it is one, or else the nearest, with no region.</summary>
    public byte[] EncodeAsVersion1() => GainCodec.Encode(Version == FormatVersion ? this : FirstVersionGain.Nearest(this));

    /// <summary>The verdict that a board would give.</summary>
    public ResultCode Check() => Decode(Encode(), out _);

    private static float[][] Zeros(int rows, int columns)
    {
        float[][] matrix = new float[rows][];
        for (int row = 0; row < rows; row++)
        {
            matrix[row] = new float[columns];
        }

        return matrix;
    }
}
