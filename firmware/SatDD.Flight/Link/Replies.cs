using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Builds the frames that go to the host, one at a time and in steps that are short enough for a flying tick.</summary>
internal sealed class Replies(StatusReport report, RowStream stream)
{
    private const int PayloadAt = Frame.HeaderSize;
    private const int WordsPerStep = TickRow.Words / 2;

    public readonly FrameWriter Writer = new(Frame.MaxPayload);
    public readonly RowStream Stream = stream;

    /// <summary>The next step of the frame that is being built.</summary>
    public Step Next;

    private int _sequence;
    private int _statusSize;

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
        WriteFirstOfRow,
        WriteRestOfRow,
    }

    public void Result(int sequence, ResultCode result)
    {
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

        Array.Copy(payload, 0, Writer.Body, PayloadAt, payload.Length);
        Writer.Begin(type, sequence, payload.Length);
    }

    /// <summary>Starts on a status, with or without its details, or on a refusal, at the next step.</summary>
    public void Schedule(int sequence, Step first)
    {
        _sequence = sequence;
        _statusSize = first == Step.FillDetails ? BoardStatus.Size + BoardDetails.Size : BoardStatus.Size;
        Next = first;
    }

    /// <summary>Works towards the stream's next row; false if none is due.</summary>
    public bool SeekRow(bool armed)
    {
        RowStream.Progress progress = Stream.Advance(armed);
        Next = progress == RowStream.Progress.Found ? Step.WriteFirstOfRow : Step.None;
        return progress != RowStream.Progress.Idle;
    }

    public void Continue()
    {
        Step step = Next;
        Next = step is Step.RefuseAsArmed or Step.WriteRestOfStatus or Step.WriteRestOfRow ? Step.None : step + 1;
        switch (step)
        {
            case Step.RefuseAsArmed:
                Result(_sequence, ResultCode.Armed);
                break;
            case Step.FillDetails:
                report.FillDetails();
                break;
            case Step.WriteDetails:
                report.Details.Write(Writer.Body, PayloadAt + BoardStatus.Size);
                break;
            case Step.FillStatus:
                report.Fill();
                break;
            case Step.WriteFirstOfStatus:
                report.Status.WriteFirstHalf(Writer.Body, PayloadAt);
                break;
            case Step.WriteRestOfStatus:
                report.Status.WriteSecondHalf(Writer.Body, PayloadAt);
                report.Status.WriteLaterConditions(Writer.Body, PayloadAt);
                Writer.Begin(MessageType.Status, _sequence, _statusSize);
                break;
            case Step.WriteFirstOfRow:
                LittleEndian.Write16(Writer.Body, PayloadAt, Stream.Row);
                LittleEndian.WriteWords(Writer.Body, PayloadAt + 2, Stream.Reader.Words, 0, WordsPerStep);
                break;
            default:
                LittleEndian.WriteWords(Writer.Body, PayloadAt + 2 + (2 * WordsPerStep), Stream.Reader.Words, WordsPerStep, WordsPerStep);
                Writer.Begin(MessageType.LogRow, Stream.Sequence, 2 + TickRecord.Size);
                break;
        }
    }
}
