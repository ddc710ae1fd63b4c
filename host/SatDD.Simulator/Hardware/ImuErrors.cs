using System.Numerics;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Hardware;

/// <summary>
/// What an IMU feels besides the body's motion: wandering biases, noise, the shaking of four
/// unbalanced rotors, and the swing of its own place about the centre of mass.
/// </summary>
internal sealed class ImuErrors
{
    /// <summary>The rocking, in rad/s, that goes with each m/s² of shaking.</summary>
    private const float RockingPerShaking = 0.02f;

    private const int StepsPerDrift = 50;
    private const float DriftSeconds = StepsPerDrift * Quadcopter.StepSeconds;

    private readonly Noise _noise;
    private readonly Vector3 _position;
    private readonly float _gyroDrift;
    private readonly float _accelerometerDrift;
    private readonly float _gyroNoise;
    private readonly float _accelerometerNoise;
    private readonly float _vibration;
    private readonly float _turnsPerStep;
    private Vector4 _rotorTurns = new(0, 0.3f, 0.45f, 0.9f);
    private int _steps;

    public ImuErrors(Airframe airframe, Noise noise)
    {
        DeviceSet devices = airframe.Devices;
        _noise = noise;
        _gyroNoise = (float)devices.GyroNoise;
        _accelerometerNoise = (float)devices.AccelerometerNoise;
        _vibration = (float)devices.Vibration;
        GyroBias = (float)devices.GyroBias * new Vector3(noise.Next(), noise.Next(), noise.Next());
        AccelerometerBias = (float)devices.AccelerometerBias * new Vector3(noise.Next(), noise.Next(), noise.Next());
        _position = Vectors.Of(devices.ImuPosition);

        // A random walk spreads with the root of the time.
        _gyroDrift = (float)devices.GyroDrift * MathF.Sqrt(DriftSeconds / 60);
        _accelerometerDrift = (float)devices.AccelerometerDrift * MathF.Sqrt(DriftSeconds / 60);

        // Larger craft have slower rotors: 450 Hz at full speed on a 4 cm arm, 200 Hz on a 20 cm one.
        _turnsPerStep = (float)(90 / Math.Sqrt(airframe.Arm)) * Quadcopter.StepSeconds;
    }

    /// <summary>In body axes and rad/s.</summary>
    public Vector3 GyroBias { get; set; }

    /// <summary>In body axes and m/s².</summary>
    public Vector3 AccelerometerBias { get; set; }

    /// <summary>A fault: the gyro's bias grows steadily, in rad/s².</summary>
    public Vector3 GyroRamp { get; set; }

    /// <summary>For the next millisecond, in rad/s and m/s².</summary>
    public (Vector3 Gyro, Vector3 Accelerometer) Next(Quadcopter body)
    {
        if (++_steps == StepsPerDrift)
        {
            _steps = 0;
            GyroBias += _gyroDrift * _noise.NextVector() + DriftSeconds * GyroRamp;
            AccelerometerBias += _accelerometerDrift * _noise.NextVector();
        }

        Vector3 shaking = Shaking(body.Propulsion.Speed);
        Vector3 swing = Vector3.Cross(body.AngularAcceleration, _position) + Vector3.Cross(body.Rate, Vector3.Cross(body.Rate, _position));
        return (
            GyroBias + _gyroNoise * _noise.NextVector() + RockingPerShaking * shaking,
            AccelerometerBias + _accelerometerNoise * _noise.NextVector() + shaking + swing);
    }

    // sin 2πt for |t| ≤ ½ to 0.001, from a parabola and its square: an exact sine would be a fifth of the simulator's work.
    private static Vector4 Sine(Vector4 turns)
    {
        Vector4 parabola = turns * (new Vector4(8) - 16 * Vector4.Abs(turns));
        return parabola * (new Vector4(0.775f) + 0.225f * Vector4.Abs(parabola));
    }

    private Vector3 Shaking(Vector4 rotorSpeeds)
    {
        _rotorTurns += rotorSpeeds * _turnsPerStep;
        _rotorTurns -= Vector4.Round(_rotorTurns);
        Vector4 amplitude = _vibration * rotorSpeeds * rotorSpeeds;
        Vector4 sine = amplitude * Sine(_rotorTurns);
        Vector4 cosine = amplitude * Sine(new Vector4(0.25f) - Vector4.Abs(_rotorTurns));
        return new(Vector4.Sum(sine), Vector4.Sum(cosine), Vector4.Dot(sine, new(1, -1, 1, -1)));
    }
}
