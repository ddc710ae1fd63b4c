using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Every way in which the vertical mode of an armed craft can change.</summary>
internal sealed class ModeTable
{
    private const int CueBits = 8;
    private const int CueMask = (1 << CueBits) - 1;

    /// <summary>By mode. The first row that has all of its triggers and none of its blockers is taken. The last stays.</summary>
    private readonly int[] _rows = Flatten(
    [
        // Idle
        [Row(VerticalMode.Manual, when: Cues.Powered), Row(VerticalMode.Idle)],

        // Manual
        [
            Row(VerticalMode.Idle, unless: Cues.Powered),
            Row(VerticalMode.Descent, when: Cues.Failsafe | Cues.Ranging, unless: Cues.Rescue),
            Row(VerticalMode.BlindDescent, when: Cues.Failsafe, unless: Cues.Rescue),
            Row(VerticalMode.Hold, when: Cues.Airborne | Cues.Ranging, unless: Cues.ManualSwitch | Cues.Rescue),
            Row(VerticalMode.Manual),
        ],

        // Hold
        [
            Row(VerticalMode.Manual, when: Cues.Rescue),
            Row(VerticalMode.Manual, unless: Cues.Airborne),
            Row(VerticalMode.Descent, when: Cues.Failsafe),
            Row(VerticalMode.Manual, when: Cues.ManualSwitch),
            Row(VerticalMode.Coast, unless: Cues.Ranging),
            Row(VerticalMode.Hold),
        ],

        // Coast
        [
            Row(VerticalMode.Manual, when: Cues.Rescue),
            Row(VerticalMode.Manual, unless: Cues.Airborne),
            Row(VerticalMode.BlindDescent, when: Cues.Failsafe),
            Row(VerticalMode.Manual, when: Cues.ManualSwitch),
            Row(VerticalMode.Hold, when: Cues.Ranging),
            Row(VerticalMode.Manual, when: Cues.StickReady),
            Row(VerticalMode.Coast),
        ],

        // Descent
        [
            Row(VerticalMode.Manual, when: Cues.Rescue),
            Row(VerticalMode.Hold, unless: Cues.Failsafe),
            Row(VerticalMode.BlindDescent, unless: Cues.Ranging),
            Row(VerticalMode.Descent),
        ],

        // BlindDescent
        [
            Row(VerticalMode.Manual, when: Cues.Rescue),
            Row(VerticalMode.Manual, unless: Cues.Failsafe),
            Row(VerticalMode.Descent, when: Cues.Ranging),
            Row(VerticalMode.BlindDescent),
        ],
    ]);

    public VerticalMode Next(VerticalMode mode, Cues cues)
    {
        int unmet = (CueMask ^ (int)cues) | ((int)cues << CueBits);
        int[] rows = _rows;
        int row = rows[(int)mode];
        while ((rows[row] & unmet) != 0)
        {
            row++;
        }

        return (VerticalMode)(rows[row] >> (2 * CueBits));
    }

    /// <summary>Where each mode's rows start, and then all the rows: under half the heap of an array for each mode.</summary>
    private static int[] Flatten(int[][] byMode)
    {
        int end = byMode.Length;
        foreach (int[] rows in byMode)
        {
            end += rows.Length;
        }

        int[] flat = new int[end];
        for (int mode = byMode.Length - 1; mode >= 0; mode--)
        {
            end -= byMode[mode].Length;
            flat[mode] = end;
            byMode[mode].CopyTo(flat, end);
        }

        return flat;
    }

    /// <summary>A row is one number, because an object costs twelve times as much of the heap.</summary>
    private static int Row(VerticalMode to, Cues when = Cues.None, Cues unless = Cues.None) =>
        (int)when | ((int)unless << CueBits) | ((int)to << (2 * CueBits));
}
