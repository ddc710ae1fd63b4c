using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// Two slots, of which only the newer is ever rewritten. The older holds a committed gain, so a power cut at any byte
/// leaves that gain or the newer one, whole.
/// </summary>
internal sealed class GainStore
{
    /// <summary>The gain to fly.</summary>
    public GainSlot? Active;

    /// <summary>The gain that a rollback would bring back.</summary>
    public GainSlot? Previous;

    public RollbackReason LastRollback;

    private readonly IStorage _storage;
    private readonly Recorders? _recorders;
    private readonly string[] _names = ["gain0", "gain1"];
    private readonly GainSlot?[] _slots = new GainSlot?[2];
    private int _newer;
    private bool _rollbackUnsaved;

    /// <param name="storage">Where the slots are.</param>
    /// <param name="recorders">They lend their free pages for each write.</param>
    public GainStore(IStorage storage, Recorders? recorders = null)
    {
        _recorders = recorders;
        _storage = storage;
        _slots[0] = Load(0);
        _slots[1] = Load(1);
        Choose();
    }

    public ResultCode Write(byte[] record)
    {
        ResultCode verdict = GainRecord.Decode(record, out GainRecord? gain);
        if (gain is null || (Active is not null && Active.Checksum == GainRecord.Checksum(record)))
        {
            return verdict;
        }

        GainSlot? newer = _slots[_newer];
        int index = newer is { State: GainState.Committed } ? 1 - _newer : _newer;
        bool canGoBack = _slots[1 - index] is { State: GainState.Committed };
        var slot = new GainSlot(gain, GainRecord.Checksum(record), newer is null ? 1 : newer.Sequence + 1);
        return Store(index, slot, canGoBack ? GainState.AwaitingTrial : GainState.Committed, RollbackReason.None);
    }

    /// <summary>The active gain as storage has it now.</summary>
    public GainRecord? ReadBack() => Active is null ? null : GainSlot.Decode(_storage.Read(_names[Active == _slots[0] ? 0 : 1]))?.Law.Gain;

    /// <summary>Call on arming, before a motor turns: from now on a reset ends the trial.</summary>
    public void BeginTrial()
    {
        if (OutlastsReset() && Store(_newer, Active!, GainState.OnTrial, RollbackReason.None) != ResultCode.Ok && OutlastsReset())
        {
            RollBackNow(RollbackReason.StorageFailed);
        }
    }

    /// <summary>Call once a gain on trial has landed well and is disarmed: it then stays on trial through a change of battery.</summary>
    public void RestTrial(int flownSeconds)
    {
        if (Active is { State: GainState.OnTrial, IsResting: false } trial)
        {
            trial.FlownSeconds = flownSeconds < byte.MaxValue ? flownSeconds : byte.MaxValue;
            Store(_newer, trial, GainState.OnTrial, RollbackReason.None, resting: true);
        }
    }

    public ResultCode Commit(int checksum) =>
        Active is null ? ResultCode.NoGain
        : Active.Checksum != checksum ? ResultCode.OtherGain
        : Active.State == GainState.Committed ? ResultCode.Ok
        : Store(_newer, Active, GainState.Committed, RollbackReason.None);

    public ResultCode RollBack(int checksum) =>
        _slots[_newer] is { State: GainState.None } dropped && dropped.Checksum == checksum ? ResultCode.Ok
        : Active is null ? ResultCode.NoGain
        : Active.Checksum != checksum ? ResultCode.OtherGain
        : Previous is null ? ResultCode.NoPreviousGain
        : Store(_newer, Active, GainState.None, RollbackReason.Host);

    /// <summary>Ends a trial without touching storage, where the slot already says that a reset ends it too.</summary>
    public void RollBackNow(RollbackReason reason)
    {
        if (Active is { State: not GainState.Committed } trial && Previous is not null)
        {
            trial.State = GainState.None;
            trial.Reason = reason;
            LastRollback = reason;
            Active = Previous;
            Previous = null;
            _rollbackUnsaved = true;
        }
    }

    /// <summary>Once disarmed, stores the reason for such a rollback, so that it outlasts a battery change.</summary>
    public void SaveRollback()
    {
        if (_rollbackUnsaved && _slots[_newer] is { State: GainState.None } dropped)
        {
            _rollbackUnsaved = false;
            _recorders?.Lend();
            _storage.Write(_names[_newer], dropped.Encode(GainState.None, dropped.Reason, resting: false));
        }
    }

    private bool OutlastsReset() => Active is { State: GainState.AwaitingTrial } or { State: GainState.OnTrial, IsResting: true };

    /// <summary>Writes a slot and reads it back. After a failure the slot counts as whatever a restart would find.</summary>
    private ResultCode Store(int index, GainSlot slot, GainState state, RollbackReason reason, bool resting = false)
    {
        _recorders?.Lend();

        // Nothing changes until the steps that could run out of memory are over.
        byte[] bytes = slot.Encode(state, reason, resting);
        bool stored = _storage.Write(_names[index], bytes) && AreEqual(_storage.Read(_names[index]), bytes);
        slot.State = state;
        slot.Reason = reason;
        slot.IsResting = resting;
        _slots[index] = stored ? slot : Load(index);
        Choose();
        return stored ? ResultCode.Ok : ResultCode.StorageFailed;
    }

    private GainSlot? Load(int index)
    {
        GainSlot? slot = GainSlot.Decode(_storage.Read(_names[index]));
        if (slot is { State: GainState.OnTrial, IsResting: false })
        {
            slot.State = GainState.None;
            slot.Reason = RollbackReason.Reset;
        }

        return slot;
    }

    private void Choose()
    {
        _newer = _slots[1] is { } second && (_slots[0] is not { } first || first.Sequence < second.Sequence) ? 1 : 0;
        GainSlot? newer = _slots[_newer];
        GainSlot? older = _slots[1 - _newer] is { State: GainState.Committed } committed ? committed : null;
        bool inUse = newer is { State: not GainState.None };
        Active = inUse ? newer : older;
        Previous = inUse ? older : null;
        LastRollback = newer is null ? RollbackReason.None : newer.Reason;
    }

    private static bool AreEqual(byte[]? read, byte[] written)
    {
        bool equal = read is not null && read.Length == written.Length;
        for (int i = 0; equal && i < written.Length; i++)
        {
            equal = read![i] == written[i];
        }

        return equal;
    }
}
