using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Unpacks the rows of a <see cref="PackedPage"/>, in steps that are short enough for a flying tick.</summary>
internal sealed class RowReader
{
    private const int SkippedPerStep = 3;

    /// <summary>Gives the upper half of a word the one that a negative lower half took.</summary>
    private const int Borrow = 1 << 15;

    /// <summary>The last row that was read, as a <see cref="TickRow"/>.</summary>
    public readonly short[] Words = new short[TickRow.Words];

    private int[]? _page;
    private int _row, _at, _roundAt, _tick;
    private bool _halfDone;

    /// <summary>Lets go of the page, which may then be refilled or collected.</summary>
    public void Close() => _page = null;

    /// <summary>Sets <see cref="Words"/> to a row that the page holds; false if it has only come nearer, and must be asked again.</summary>
    public bool Read(int[] page, int row)
    {
        if (page != _page || row < _row)
        {
            _page = page;
            _row = 0;
            _at = PackedPage.EntriesAt;
        }

        if (_row == row && page[_at] >= 0)
        {
            if (_halfDone)
            {
                UnpackTheRest(page);
            }
            else
            {
                UnpackTimeAndPose(page);
            }

            _halfDone = !_halfDone;
            return !_halfDone;
        }

        _halfDone = false;
        for (int left = SkippedPerStep; left > 0; left--)
        {
            while (page[_at] < 0)
            {
                _roundAt = _at;
                _tick = page[_at];
                _at += PackedPage.RoundWords;
            }

            if (_row == row)
            {
                break;
            }

            _at += PackedPage.TickWords;
            _tick++;
            _row++;
        }

        UnpackExcitation(page);
        return false;
    }

    /// <summary>It is the same for all of a round's rows, and the step that finds a row has time for it.</summary>
    private void UnpackExcitation(int[] page)
    {
        short[] row = Words;
        int first = page[_roundAt + 2], second = page[_roundAt + 3];
        row[TickRow.Excitation] = (short)first;
        row[TickRow.Excitation + 1] = (short)(first >> 16);
        row[TickRow.Excitation + 2] = (short)second;
        row[TickRow.Excitation + 3] = (short)(second >> 16);
    }

    private void UnpackTimeAndPose(int[] page)
    {
        short[] row = Words;
        int round = _roundAt, at = _at;
        int front = page[at + 2], back = page[at + 3], angles = page[at + 4];
        int roll = angles << 13 >> 19;
        int ticksIntoPage = (_tick - page[PackedPage.EntriesAt]) & 0xFFFF;
        int time = page[PackedPage.ClockAt] + (ticksIntoPage * StateLayout.PeriodMicroseconds) + (((front >> 24) & 0xFF) * PackedPage.LatenessStep);
        row[TickRow.Tick] = (short)_tick;
        row[TickRow.TimeLow] = (short)time;
        row[TickRow.TimeHigh] = (short)(time >> 16);
        row[TickRow.State + StateLayout.Height] = (short)page[round + 1];
        row[TickRow.State + StateLayout.Climb] = (short)(page[round + 1] >> 16);
        row[TickRow.State + StateLayout.Roll] = (short)(roll * PackedPage.TiltStep);
        row[TickRow.State + StateLayout.Pitch] = (short)(((angles - (roll << 6)) >> 19) * PackedPage.TiltStep);
        row[TickRow.State + StateLayout.Yaw] = (short)((((back >> 24) & 0xFF) | (angles << 26 >> 29 << 8)) * PackedPage.YawStep);
    }

    private void UnpackTheRest(int[] page)
    {
        short[] row = Words;
        int round = _roundAt, at = _at;
        int head = page[round], front = page[at + 2], back = page[at + 3], angles = page[at + 4];
        row[TickRow.State + StateLayout.RollRate] = (short)page[at];
        row[TickRow.State + StateLayout.PitchRate] = (short)page[at + 1];
        row[TickRow.State + StateLayout.YawRate] = (short)((page[at + 1] + Borrow) >> 16);
        row[TickRow.AccelerationZ] = (short)(((page[at] + Borrow) >> 16) * PackedPage.AccelerationStep);
        row[TickRow.Command] = (short)((front & 0xFFF) * PackedPage.CommandStep);
        row[TickRow.Command + 1] = (short)(((front >> 12) & 0xFFF) * PackedPage.CommandStep);
        row[TickRow.Command + 2] = (short)((back & 0xFFF) * PackedPage.CommandStep);
        row[TickRow.Command + 3] = (short)(((back >> 12) & 0xFFF) * PackedPage.CommandStep);
        row[TickRow.Battery] = (short)(((head >> 16) & 0xFFF) * PackedPage.BatteryStep);
        row[TickRow.Flags] = (short)(((head >> 28) & 7) | ((angles & 7) << 3));
    }
}
