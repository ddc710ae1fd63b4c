using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The requests that only a disarmed board serves. They may allocate and write to storage.</summary>
internal sealed class BenchRequests(Parts parts, GainStore gains, LogStore logs, LevelStore level)
{
    /// <summary>What is live at once while a gain is decoded, made ready to fly and stored; or while a HIL run lasts.</summary>
    private const int RoomBytes = 14_000;

    public void Serve(FrameReader request, Replies replies)
    {
        bool needsRoom = request.Type is MessageType.WriteGain or MessageType.ReadGain or MessageType.CommitGain or MessageType.RollBack
            or MessageType.GetLogHeader or MessageType.HilStart;

        // What only reads is tried whatever is free, since it may be the way to a recording that could not be saved.
        int mustHave = request.Type is MessageType.WriteGain or MessageType.HilStart ? RoomBytes : 0;
        try
        {
            if (!needsRoom || parts.Housekeeping.MakeRoom(mustHave))
            {
                Answer(request.Type, request.Payload(), request.Sequence, replies);
                return;
            }
        }
        catch (OutOfMemoryException)
        {
            // Refused below, as if it had been foreseen.
        }

        replies.Result(request.Sequence, ResultCode.OutOfMemory);
    }

    private void Answer(MessageType type, byte[] payload, int sequence, Replies replies)
    {
        switch (type)
        {
            case MessageType.ReadGain:
                replies.Answer(sequence, MessageType.Gain, ReadGain(payload), gains.Active is null ? ResultCode.NoGain : ResultCode.StorageFailed);
                break;
            case MessageType.GetLogHeader:
                replies.Answer(sequence, MessageType.LogHeader, ReadHeader(payload), ResultCode.NoLog);
                break;
            case MessageType.HilStep:
                ResultCode refusal = parts.Hil.Step(payload, sequence, out byte[]? output);
                replies.Answer(sequence, MessageType.HilOutput, output, refusal);
                break;
            default:
                if (!parts.Setup.Serve(type, payload, sequence, replies))
                {
                    replies.Result(sequence, Act(type, payload));
                }

                break;
        }
    }

    // A request with no payload is from a program that knows only gains of the first version.
    private byte[]? ReadGain(byte[] payload) => payload.Length == 0 ? gains.ReadBack()?.EncodeAsVersion1() : gains.ReadBack()?.Encode();

    private byte[]? ReadHeader(byte[] payload) =>
        payload.Length == 0 ? logs.Find(0)?.Open()?.EncodeWithVersion1Gain() : logs.Find(payload[0])?.Open()?.Encode();

    private ResultCode Act(MessageType type, byte[] payload) => type switch
    {
        MessageType.TestMotor => parts.MotorTest.Start(payload),
        MessageType.HilStart => parts.Hil.Start(payload),
        MessageType.HilStop => parts.Hil.Stop(),
        MessageType.WriteGain or MessageType.CommitGain or MessageType.RollBack or MessageType.CalibrateLevel =>
            parts.Loop.Supervisor.State == FlightState.Disarmed ? Store(type, payload) : ResultCode.WrongState,
        MessageType.ReadLog => ResultCode.MalformedRequest,
        _ => ResultCode.UnknownRequest,
    };

    private ResultCode Store(MessageType type, byte[] payload) =>
        type == MessageType.WriteGain ? gains.Write(payload)
        : type == MessageType.CalibrateLevel ? level.Calibrate()
        : payload.Length != Requests.NameGainSize ? ResultCode.MalformedRequest
        : type == MessageType.CommitGain ? gains.Commit(LittleEndian.ReadInt32(payload, 0))
        : gains.RollBack(LittleEndian.ReadInt32(payload, 0));
}
