using System.Net;
using System.Net.Sockets;
using System.Text;

namespace SatDD.Cli.Tests.Physics;

/// <summary>Serves an <see cref="OtherCraft"/> by ArduPilot's JSON interface, on a free loopback port.</summary>
internal sealed class OtherSimulator : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly Thread _thread;
    private readonly byte[] _packet = new byte[100];
    private EndPoint _sender = new IPEndPoint(IPAddress.Loopback, 0);
    private OtherCraft _craft = new();
    private long _lastFrame = -1;
    private string _reply = "";
    private volatile bool _closing;

    public OtherSimulator()
    {
        _socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        _thread = new(Serve) { IsBackground = true };
        _thread.Start();
    }

    public string Address => _socket.LocalEndPoint!.ToString()!;

    public double StepSeconds { get; init; } = 0.005;

    public bool SendsQuaternion { get; init; }

    /// <summary>From the frame count and the right reply, to the datagrams that are sent.</summary>
    public Func<long, string, string[]> Misbehave { get; init; } = (_, reply) => [reply];

    public double Time { get; private set; } = 100;

    /// <summary>Steps on the last commands without being asked, as some simulators do when a frame is late.</summary>
    public void RunOn(int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            _socket.SendTo(Encoding.UTF8.GetBytes(Step(_lastFrame)), _sender);
        }
    }

    public void Dispose()
    {
        _closing = true;
        _thread.Join();
        _socket.Dispose();
    }

    private static string List(double[] values) => $"[{string.Join(", ", values.Select(value => (float)value))}]";

    private void Serve()
    {
        while (!_closing)
        {
            if (_socket.Poll(TimeSpan.FromMilliseconds(20), SelectMode.SelectRead)
                && _socket.ReceiveFrom(_packet, ref _sender) == 40
                && BitConverter.ToUInt16(_packet, 0) == 18458)
            {
                long frame = BitConverter.ToUInt32(_packet, 4);
                _reply = frame == _lastFrame ? _reply : Step(frame);
                Array.ForEach(Misbehave(frame, _reply), text => _socket.SendTo(Encoding.UTF8.GetBytes(text), _sender));
            }
        }
    }

    private string Step(long frame)
    {
        _craft = frame < _lastFrame ? new() : _craft;
        _lastFrame = frame;
        _craft.Step([.. Enumerable.Range(0, 4).Select(channel => (BitConverter.ToUInt16(_packet, 8 + 2 * channel) - 1000) / 1000.0)], StepSeconds);
        Time += StepSeconds;
        string attitude = SendsQuaternion ? $"\"quaternion\": {List(_craft.Quaternion())}" : $"\"attitude\": {List(_craft.Euler)}";
        return $"\n{{\"timestamp\": {Time:0.000000}, \"imu\": {{\"gyro\": {List(_craft.Gyro)}, \"accel_body\": {List(_craft.Accelerometer)}}}, "
            + $"\"position\": {List(_craft.Position)}, {attitude}, \"velocity\": {List(_craft.Velocity)}}}\n";
    }
}
