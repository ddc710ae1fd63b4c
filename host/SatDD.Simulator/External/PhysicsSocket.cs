using System.Globalization;
using System.Net;
using System.Net.Sockets;
using SatDD.Link;
using SatDD.Logs;

namespace SatDD.Simulator.External;

/// <summary>A UDP socket that is connected, so that it sends to and hears from one address only.</summary>
internal sealed class PhysicsSocket : IDisposable
{
    private readonly Socket _socket;
    private readonly byte[] _buffer = new byte[ushort.MaxValue];

    /// <exception cref="InputException">The address is not the HOST:PORT of one computer.</exception>
    public PhysicsSocket(string address)
    {
        Address = address;
        IPEndPoint peer = Resolve(address);
        _socket = new(peer.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            _socket.Connect(peer);
        }
        catch (SocketException error)
        {
            _socket.Dispose();
            throw Unreachable(error);
        }
    }

    public string Address { get; }

    public void Send(byte[] datagram) => Attempt(() => _socket.Send(datagram));

    /// <summary>Empty if nothing came in time. Valid until the next call.</summary>
    public ReadOnlySpan<byte> Receive(TimeSpan patience) =>
        _buffer.AsSpan(0, _socket.Poll(patience, SelectMode.SelectRead) ? Attempt(() => _socket.Receive(_buffer)) : 0);

    public void Dispose() => _socket.Dispose();

    private static IPEndPoint Resolve(string address)
    {
        const string Example = "Give the simulator's address as HOST:PORT, such as 127.0.0.1:9002.";
        int colon = address.LastIndexOf(':');
        if (colon < 1 || !ushort.TryParse(address[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) || port == 0)
        {
            throw new InputException($"'{address}' is not a host with a port from 1 to 65535. {Example}");
        }

        string name = address[..colon].Trim('[', ']');
        IPAddress? host = IPAddress.TryParse(name, out IPAddress? literal) ? literal : LookUp(name);
        return host is null ? throw new InputException($"There is no host '{name}'. {Example}")
            : IsOneComputer(host) ? new(host, port)
            : throw new InputException($"{host} is not the address of one computer. {Example}");
    }

    // Simulators mostly listen on IPv4 alone, and "localhost" has both kinds of address.
    private static IPAddress? LookUp(string name)
    {
        try
        {
            return Uri.CheckHostName(name) == UriHostNameType.Dns
                ? Dns.GetHostAddresses(name).MinBy(found => found.AddressFamily != AddressFamily.InterNetwork)
                : null;
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return null;
        }
    }

    // IPv4 multicast and broadcast addresses begin at 224.
    private static bool IsOneComputer(IPAddress host) => host.AddressFamily == AddressFamily.InterNetwork
        ? host.GetAddressBytes()[0] is > 0 and < 224
        : !host.Equals(IPAddress.IPv6Any) && !host.IsIPv6Multicast;

    private int Attempt(Func<int> transfer)
    {
        try
        {
            return transfer();
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.ConnectionRefused or SocketError.ConnectionReset)
        {
            // Nothing listens there yet, or any more: to the caller that is silence.
            return 0;
        }
        catch (SocketException error)
        {
            throw Unreachable(error);
        }
    }

    private LinkException Unreachable(SocketException error) =>
        new($"The simulator at {Address} cannot be reached ({error.Message}). Check the address and the network.", error);
}
