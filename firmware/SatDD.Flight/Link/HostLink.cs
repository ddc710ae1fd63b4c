using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The conversation with the host, as small steps: one a round when armed, and as many as fill the line when not.</summary>
internal sealed class HostLink(IUart uart, FrameReader reader, Replies replies, BenchRequests bench, PilotReadout readout)
{
    /// <summary>Under the 115 bytes that the line carries in a tick, so that a write never waits.</summary>
    private const int BytesPerTick = 112;

    /// <summary>What arrives in two ticks. The UART keeps the rest.</summary>
    private const int ReadSize = 256;

    private const int EncodedPerStep = 8;
    private const int DecodedPerStep = 3;

    /// <summary>More than an armed board's requests come to. It reads the start of such a flood, to refuse it, and drops the rest.</summary>
    private const int Flood = 40;

    private const int FloodKept = 3 * DecodedPerStep;

    private readonly FrameReader _reader = reader;
    private readonly byte[] _input = new byte[ReadSize];
    private readonly byte[] _output = new byte[BytesPerTick];
    private int _inputAt, _inputEnd;
    private bool _flooded;

    public void ServeArmed()
    {
        if (replies.Writer.Remaining > 0)
        {
            uart.Write(_output, 0, replies.Writer.Encode(_output, 0, EncodedPerStep));
        }
        else if (replies.Next != Replies.Step.None)
        {
            replies.Continue();
        }
        else if (Listen() && DropFlood())
        {
            _inputAt = _reader.Feed(_input, _inputAt, _inputEnd - _inputAt < DecodedPerStep ? _inputEnd : _inputAt + DecodedPerStep);
            if (_reader.HasFrame ? IsRequest() && !ServeLight() : _reader.AbandonIfLongerThan(Requests.TestMotorSize))
            {
                replies.Schedule(_reader.Sequence, Replies.Step.RefuseAsArmed);
            }
        }
        else if (!replies.SeekRow(armed: true))
        {
            // The host wants nothing, so its turn goes to the pilot's radio.
            readout.Step();
        }
    }

    public void ServeDisarmed()
    {
        int sent = 0;
        Listen();
        while (sent + 3 <= BytesPerTick)
        {
            if (replies.Writer.Remaining > 0)
            {
                sent = replies.Writer.Encode(_output, sent, (BytesPerTick - sent - 1) / 2);
            }
            else if (replies.Next != Replies.Step.None)
            {
                replies.Continue();
            }
            else if (_inputAt < _inputEnd)
            {
                _inputAt = _reader.Feed(_input, _inputAt, _inputEnd);
                if (_reader.HasFrame && IsRequest() && !ServeLight())
                {
                    bench.Serve(_reader, replies);
                }
            }
            else if (!replies.SeekRow(armed: false))
            {
                break;
            }
        }

        if (sent > 0)
        {
            uart.Write(_output, 0, sent);
        }
    }

    /// <summary>Takes what has arrived, if the last has been used; true if there is any to use.</summary>
    public bool Listen()
    {
        if (_inputAt == _inputEnd)
        {
            _inputEnd = uart.Read(_input, 0, _input.Length);
            _inputAt = 0;
            _flooded &= _inputEnd > 0;
        }

        return _inputAt < _inputEnd;
    }

    /// <summary>False if that leaves nothing to read.</summary>
    private bool DropFlood()
    {
        if (_inputEnd - _inputAt > Flood)
        {
            _inputEnd = _flooded ? _inputAt : _inputAt + FloodKept;
            _flooded = true;
        }

        return _inputAt < _inputEnd;
    }

    /// <summary>A line that echoes must not set the board answering its own answers.</summary>
    private bool IsRequest() => _reader.Type < MessageType.Result;

    /// <summary>Serves the two requests that are allowed in flight; false for any other.</summary>
    private bool ServeLight()
    {
        FrameReader request = _reader;
        if (request.Type == MessageType.GetStatus)
        {
            replies.Schedule(request.Sequence, request.Length == 0 ? Replies.Step.FillStatus : Replies.Step.FillDetails);
            return true;
        }

        if (request.Type != MessageType.ReadLog || request.Length is not (Requests.ReadLogSize or Requests.ReadLogSize + 1))
        {
            return false;
        }

        replies.Stream.Begin(
            request.Sequence,
            request.Length == Requests.ReadLogSize ? 0 : request.Body[Frame.HeaderSize + Requests.ReadLogSize],
            LittleEndian.ReadUInt16(request.Body, Frame.HeaderSize),
            LittleEndian.ReadUInt16(request.Body, Frame.HeaderSize + 2));
        return true;
    }
}
