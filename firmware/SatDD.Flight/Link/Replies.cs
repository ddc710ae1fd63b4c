using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Builds the frames that go to the host, one at a time and in steps that are short enough for a flying tick.</summary>
internal sealed class Replies
{
    private const int PayloadAt = Frame.HeaderSize;
    private const int WordsPerStep = 8;
    private const int WordsAt = PayloadAt + 2;

    /// <summary>The frame that is being built or sent.</summary>
    public FrameWriter Writer;

    public readonly RowStream Stream;

    /// <summary>The next step of the frame that is being built.</summary>
    public Step Next;

    private readonly StatusReport _report;
    private readonly FrameWriter _short = new(BoardStatus.Size + BoardDetails.Size);

    /// <summary>It borrows the buffer of the request that it answers, since no other is read until the answer has left.</summary>
    private readonly FrameWriter _long;

    private int _sequence;
    private int _statusSize;

    public Replies(StatusReport report, RowStream stream, FrameReader reader)
    {
        _report = report;
        _long = new FrameWriter(reader.Body);
        Writer = _short;
        Stream = stream;
    }

    /// <summary>Each step of a frame is followed by the next in this list.</summary>
    public enum Step
    {
        None,
        RefuseAsArmed,
        FillDetails,
        WriteDetails,
        FillStatus,
        WriteFirstOfStatus,
        WriteRestOfStatus,
        SeekRow,
        WriteFirstOfRow,
        WriteMoreOfRow,
        WriteRestOfRow,
    }

    public void Result(int sequence, ResultCode result)
    {
        Writer = _short;
        Writer.Body[PayloadAt] = (byte)result;
        Writer.Begin(MessageType.Result, sequence, 1);
    }

    /// <summary>Sends the payload, or the refusal if there is none.</summary>
    public void Answer(int sequence, MessageType type, byte[]? payload, ResultCode refusal)
    {
        if (payload is null)
        {
            Result(sequence, refusal);
            return;
        }

        Writer = _long;
        Array.Copy(payload, 0, Writer.Body, PayloadAt, payload.Length);
        Writer.Begin(type, sequence, payload.Length);
    }

    /// <summary>Starts on a status, with or without its details, a refusal or a row, at the next step.</summary>
    public void Schedule(int sequence, Step first)
    {
        _sequence = sequence;
        _statusSize = first == Step.FillDetails ? BoardStatus.Size + BoardDetails.Size : BoardStatus.Size;
        Next = first;
    }

    /// <summary>On the ground, works towards the stream's next row; false if none is due.</summary>
    public bool SeekRow()
    {
        RowStream.Progress progress = Stream.Advance(armed: false);
        Next = progress == RowStream.Progress.Found ? Step.WriteFirstOfRow : Step.None;
        return progress != RowStream.Progress.Idle;
    }

    public void Continue()
    {
        Step step = Next;
        Writer = _short;
        Next = step is Step.RefuseAsArmed or Step.WriteRestOfStatus or Step.WriteRestOfRow ? Step.None : step + 1;
        switch (step)
        {
            case Step.RefuseAsArmed:
                Result(_sequence, ResultCode.Armed);
                break;
            case Step.FillDetails:
                _report.FillDetails();
                break;
            case Step.WriteDetails:
                _report.Details.Write(Writer.Body, PayloadAt + BoardStatus.Size);
                break;
            case Step.FillStatus:
                _report.Fill();
                _report.Status.WriteLaterConditions(Writer.Body, PayloadAt);
                break;
            case Step.WriteFirstOfStatus:
                _report.Status.WriteFirstHalf(Writer.Body, PayloadAt);
                break;
            case Step.WriteRestOfStatus:
                _report.Status.WriteSecondHalf(Writer.Body, PayloadAt);
                Writer.Begin(MessageType.Status, _sequence, _statusSize);
                break;
            case Step.SeekRow:
                Next = Stream.Advance(armed: true) == RowStream.Progress.Found ? Step.WriteFirstOfRow : Step.None;
                break;
            case Step.WriteFirstOfRow:
                LittleEndian.Write16(Writer.Body, PayloadAt, Stream.Row);
                LittleEndian.WriteWords(Writer.Body, WordsAt, Stream.Reader.Words, 0, WordsPerStep);
                break;
            case Step.WriteMoreOfRow:
                LittleEndian.WriteWords(Writer.Body, WordsAt + (2 * WordsPerStep), Stream.Reader.Words, WordsPerStep, WordsPerStep);
                break;
            default:
                LittleEndian.WriteWords(Writer.Body, WordsAt + (4 * WordsPerStep), Stream.Reader.Words, 2 * WordsPerStep, TickRow.Words - (2 * WordsPerStep));
                Writer.Begin(MessageType.LogRow, Stream.Sequence, 2 + TickRecord.Size);
                break;
        }
    }
}
