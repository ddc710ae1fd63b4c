using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The conversation with the host, as small steps: one a round when armed, and as many as fill the line when not.</summary>
internal sealed class HostLink(IUart uart, FrameReader reader, Replies replies, BenchRequests bench, PilotReadout readout)
{
    /// <summary>Under the 115 bytes that the line carries in a tick, so that a write never waits.</summary>
    private const int BytesPerTick = 112;

    /// <summary>What arrives in two ticks. The UART keeps the rest.</summary>
    private const int ReadSize = 256;

    private const int EncodedPerStep = 7;
    private const int DecodedPerStep = 3;

    /// <summary>More than an armed board's requests come to. It reads the start of such a flood, to refuse it, and drops the rest.</summary>
    private const int Flood = 40;

    private const int FloodKept = 3 * DecodedPerStep;

    private readonly byte[] _input = new byte[ReadSize];
    private readonly byte[] _output = new byte[BytesPerTick];
    private int _inputAt, _inputEnd;
    private bool _flooded;

    public void ServeArmed()
    {
        FrameWriter writer = replies.Writer;
        if (writer.Remaining > 0)
        {
            uart.Write(_output, 0, writer.Encode(_output, 0, EncodedPerStep));
        }
        else if (replies.Next != Replies.Step.None)
        {
            replies.Continue();
        }
        else if (_inputAt < _inputEnd)
        {
            DecodeSome();
        }
        else if (Listen())
        {
            if (_inputEnd - _inputAt > Flood)
            {
                _inputEnd = _flooded ? _inputAt : _inputAt + FloodKept;
                _flooded = true;
            }
        }
        else
        {
            // The host wants nothing new, so its turn goes to the pilot's radio, and the next to any rows that it awaits.
            readout.Step();
            if (replies.Stream.IsOpen)
            {
                replies.Schedule(0, Replies.Step.SeekRow);
            }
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
                _inputAt = reader.Feed(_input, _inputAt, _inputEnd);
                if (reader.HasFrame && !ServeLight())
                {
                    bench.Serve(reader, replies);
                }
            }
            else if (!replies.SeekRow())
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

    private void DecodeSome()
    {
        int end = _inputAt + DecodedPerStep;
        _inputAt = reader.Feed(_input, _inputAt, _inputEnd < end ? _inputEnd : end);
        if (reader.HasFrame ? !ServeLight() : reader.AbandonIfLongerThan(Requests.TestMotorSize))
        {
            replies.Schedule(reader.Sequence, Replies.Step.RefuseAsArmed);
        }
    }

    /// <summary>Acts on the frame that was heard; false for a request that is not one of the two that are allowed in flight.</summary>
    private bool ServeLight()
    {
        FrameReader heard = reader;
        MessageType type = heard.Type;
        int length = heard.Length;
        if (type == MessageType.ReadLog && length is Requests.ReadLogSize or Requests.ReadLogSize + 1)
        {
            const int At = Frame.HeaderSize;
            byte[] body = heard.Body;
            int which = length == Requests.ReadLogSize ? 0 : body[At + Requests.ReadLogSize];
            replies.Stream.Begin(heard.Sequence, which, firstRow: body[At] | (body[At + 1] << 8), count: body[At + 2] | (body[At + 3] << 8));
            return true;
        }

        if (type == MessageType.GetStatus)
        {
            replies.Schedule(heard.Sequence, length == 0 ? Replies.Step.FillStatus : Replies.Step.FillDetails);
            return true;
        }

        // A line that echoes must not set the board answering its own answers.
        return type >= MessageType.Result;
    }
}
