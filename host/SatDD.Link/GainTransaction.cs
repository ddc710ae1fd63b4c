using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Link;

/// <summary>Changes the gain on a board. An answer can be lost, so what the board then holds decides every outcome.</summary>
internal sealed class GainTransaction(Conversation conversation)
{
    public GainRecord? Read()
    {
        Message answer = conversation.Ask(MessageType.ReadGain, Requests.InFull(), MessageType.Gain);
        return answer.Result switch
        {
            ResultCode.NoGain => null,
            not ResultCode.Ok => throw new LinkException($"The board did not give its gain: {BoardWords.Of(answer.Result)}"),
            _ => GainRecord.Decode(answer.Payload, out GainRecord? gain) == ResultCode.Ok ? gain : throw conversation.Unreadable("gain"),
        };
    }

    public BoardStatus Flash(GainRecord gain, bool rewired)
    {
        GainCheck.Require(gain);
        if (conversation.Status().IsArmed())
        {
            throw new LinkException($"Nothing was flashed: {BoardWords.Of(ResultCode.Armed)}");
        }

        if (!rewired && Read() is { } flown && !GainCheck.SameMotorOrder(flown, gain))
        {
            throw new InputException(
                "Nothing was flashed: this gain has the motors in another order than the gain on the board, and would flip the craft. " +
                "Design from a flight of this craft. If the board's order is the wrong one, check with 'satdd motors' and flash with --rewired.");
        }

        byte[] bytes = gain.Encode();
        Message answer = Changing(() => conversation.Ask(MessageType.WriteGain, bytes));
        if (answer.Result != ResultCode.Ok)
        {
            throw new LinkException($"The board did not take the gain: {BoardWords.Of(answer.Result)}");
        }

        return Changing(() => ReadBack(bytes));
    }

    public BoardStatus Commit(int checksum) => Changing(() =>
    {
        conversation.Require(MessageType.CommitGain, Requests.NameGain(checksum), "The board did not commit the gain");
        return conversation.Status();
    });

    public BoardStatus RollBack(int checksum)
    {
        Message answer = Changing(() => conversation.Ask(MessageType.RollBack, Requests.NameGain(checksum)));

        // When the first answer is lost, the repeat names a gain that has already gone.
        return answer.Result is ResultCode.Ok or ResultCode.OtherGain
            ? Changing(() => conversation.Status())
            : throw new LinkException($"The board did not roll back: {BoardWords.Of(answer.Result)}");
    }

    private static T Changing<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (LinkException error)
        {
            throw new LinkException($"{error.Message} The board holds the old gain or the new one, whole; 'satdd status' says which.", error);
        }
    }

    private BoardStatus ReadBack(byte[] written)
    {
        int checksum = GainRecord.Checksum(written);
        byte[] stored = conversation.Ask(MessageType.ReadGain, Requests.InFull(), MessageType.Gain).Payload;
        BoardStatus status = conversation.Status();
        if (stored.AsSpan().SequenceEqual(written) && status.GainChecksum == checksum)
        {
            return status;
        }

        conversation.Ask(MessageType.RollBack, Requests.NameGain(checksum));
        throw new LinkException("The gain did not read back as it was written, so the board was told to drop it. Flash it again.");
    }
}
