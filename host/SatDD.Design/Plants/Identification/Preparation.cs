namespace SatDD.Design.Identification;

/// <summary>Chooses the stretches to use, and notes what it chose.</summary>
internal static class Preparation
{
    /// <summary>Each stretch costs as much work as hundreds of rows.</summary>
    private const int MostStretches = 1000;

    public static IReadOnlyList<Stretch> Select(PlantData data, List<string> notes)
    {
        List<Stretch> distinct = [];
        foreach (Stretch stretch in data.Stretches.Where(stretch => stretch.Length > 1).OrderByDescending(stretch => stretch.Length))
        {
            if (distinct.Count == MostStretches)
            {
                notes.Add($"The data is broken into {data.Stretches.Count} stretches; the longest {MostStretches} are used.");
                break;
            }

            // A copy would count twice, and as a repeat it would bring the same noise.
            if (distinct.Find(other => other.Run != stretch.Run && Overlap(other, stretch)) is null)
            {
                distinct.Add(stretch);
            }
            else
            {
                notes.Add($"Log {stretch.Run + 1} has the same samples as another log; they are used once.");
            }
        }

        return [.. distinct.OrderBy(stretch => stretch.Run).ThenBy(stretch => stretch.Start)];
    }

    /// <summary>Whether two stretches hold the same states wherever they have the same sample numbers.</summary>
    private static bool Overlap(Stretch a, Stretch b)
    {
        int first = Math.Max(a.Start, b.Start), rows = Math.Min(a.Start + a.Length, b.Start + b.Length) - first;
        return rows > 1
            && a.States.Zip(b.States).All(
                pair => pair.First.AsSpan(first - a.Start, rows).SequenceEqual(pair.Second.AsSpan(first - b.Start, rows)));
    }
}
