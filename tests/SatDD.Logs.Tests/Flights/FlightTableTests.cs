using System.Text;

namespace SatDD.Logs.Tests;

public class FlightTableTests
{
    public const string Plain = "time,acc_x,acc_y,acc_z,gyro_x,gyro_y,gyro_z,motor1,motor2,motor3,motor4";

    private const double Smoothing = 0.01, Degrees = 180 / Math.PI;

    /// <summary>The made-up hover at 250 Hz, each row in SI units and in the order of <see cref="Plain"/> until it is changed.</summary>
    public static string Text(string header, Func<double[], double[]> change, double seconds = 2) => header + "\n" + string.Concat(
        CrazyflieFile.Times(seconds, 250).Select(CrazyflieRow.Hovering).Select(row =>
            string.Join(',', change([row.Time, .. row.Acceleration, .. row.Gyro, .. row.Commands]).Select(value => $"{value:0.######}")) + "\n"));

    [Theory]
    [InlineData(Plain, 1, 1, 1, 0, 1)]
    [InlineData("timestamp,acc.x,acc.y,acc.z,gyro.x,gyro.y,gyro.z,motor.m1,motor.m2,motor.m3,motor.m4", 1e3, 1 / Hover.Gravity, Degrees, 0, 65535)]
    [InlineData("TimeUS,AccX,AccY,AccZ,GyrX,GyrY,GyrZ,PWM1,PWM2,PWM3,PWM4", 1e6, 1, 1, 1000, 2000)]
    [InlineData(
        "time (us),accSmooth[0],accSmooth[1],accSmooth[2],gyroADC[0] (deg/s),gyroADC[1] (deg/s),gyroADC[2] (deg/s),motor[0],motor[1],motor[2],motor[3]",
        1e6, 2048 / Hover.Gravity, Degrees, 1000, 2000)]
    public void Usual_names_and_units_are_recognised(string header, double perSecond, double perAcceleration, double perRate, double zero, double full)
    {
        Recording recording = Read(Text(header, row =>
            [row[0] * perSecond, .. row[1..4].Select(a => a * perAcceleration), .. row[4..7].Select(w => w * perRate), .. row[7..].Select(u => double.Lerp(zero, full, u))]));

        AssertIsTheHover(recording);
        Assert.Contains("read with the gyro in", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void Axes_that_point_down_are_turned_up() =>
        AssertIsTheHover(Read(Text(Plain, row => [.. row[..2], -row[2], -row[3], row[4], -row[5], -row[6], .. row[7..]])));

    [Fact]
    public void Any_columns_units_and_axes_can_be_named()
    {
        string text = Text("clock,a,b,c,d,e,f,p,q,r,s", row =>
            [row[0], 77 * row[2], 77 * row[1], 77 * row[3], 32.8 * Degrees * row[5], 32.8 * Degrees * row[4], 32.8 * Degrees * row[6], .. row[7..].Select(u => 255 * u)]);
        var reading = new FlightReading
        {
            Time = "clock",
            Accelerometer = ["a", "b", "-c"],
            Gyro = ["d", "e", "-f"],
            Motors = ["p", "q", "r", "s"],
            AccelerometerUnit = $"{77 * Hover.Gravity}",
            GyroUnit = "32.8",
            MotorRange = (0, 255),
            Axes = "lfd",
        };

        AssertIsTheHover(Read(text, reading));
        Assert.Contains("--gyro-unit", Refusal(text, reading with { GyroUnit = null }));
        Assert.Contains("--accelerometer-unit", Refusal(text, reading with { AccelerometerUnit = null }));
        Assert.Contains("--motor-range", Refusal(text, reading with { MotorRange = null }));
        Assert.Contains("--time", Refusal(text, reading with { Time = null }));
        Assert.Contains("left-handed", Refusal(text, reading with { Axes = "lfu" }));
        Assert.Contains("1 g upwards", Refusal(text, reading with { Axes = "flu" }));
        Assert.Contains("two signals", Refusal(text, reading with { Motors = ["p", "p", "r", "s"] }));
    }

    [Theory]
    [InlineData(",rate_x,rate_y,rate_z", "--gyro")]
    [InlineData(",motor5,motor6,battery", "--motors")]
    public void Columns_that_could_be_either_are_asked_for(string more, string option) =>
        Assert.Contains(option, Refusal(Text(Plain + more, row => [.. row, 1, 2, 3])));

    [Fact]
    public void Commands_that_were_logged_slowly_are_refused() => Assert.Contains(
        "change only 20",
        Refusal(Text(Plain, row => [.. row[..7], .. Enumerable.Range(0, 4).Select(motor => Hover.Command(motor, Math.Floor(row[0] / 0.048 + 1e-6) * 0.048))], seconds: 4)));

    [Fact]
    public void A_gyro_at_twice_its_scale_is_refused_if_the_craft_tilts()
    {
        // A craft that rocks by 0.5 rad and holds its height.
        string Rocking(double scale) => Text(
            Plain, row => [row[0], 0, 0, Hover.Gravity / Math.Cos(0.5 * Math.Sin(6 * row[0])), scale * 3 * Math.Cos(6 * row[0]) + 1e-3 * row[0], 0, 0, .. row[7..]], seconds: 7);

        Assert.NotEmpty(Read(Rocking(1)).Segments);
        Assert.Contains("reads about 2 times the truth", Refusal(Rocking(2)));
    }

    [Fact]
    public void A_boards_gyro_is_checked_against_its_angles()
    {
        List<Shared.TickRecord> rows = Hover.Rows(300);
        for (int k = 1; k < rows.Count; k++)
        {
            rows[k].State[1] = rows[k - 1].State[1] + rows[k].State[5] * 0.005f;
            rows[k].State[2] = rows[k - 1].State[2] + rows[k].State[6] * 0.005f;
        }

        Assert.Contains("reads 2 times", Assert.Throws<InputException>(() => Hover.Record(rows)).Message);
    }

    private static Recording Read(string text, FlightReading? reading = null) =>
        Assert.Single(Recording.ReadAll(new MemoryStream(Encoding.UTF8.GetBytes(text)), "flight.csv", reading ?? new()));

    private static string Refusal(string text, FlightReading? reading = null) => Assert.Throws<InputException>(() => Read(text, reading)).Message;

    private static void AssertIsTheHover(Recording recording)
    {
        FlightSegment segment = Assert.Single(recording.Segments);
        Hover.AssertTrue([segment], tolerance: Smoothing);
        Assert.Equal(Hover.Command(2, segment.TimeOf(100) + 0.003), segment.Commands[2][100], 1e-3);
    }
}
