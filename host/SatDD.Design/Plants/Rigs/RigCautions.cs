namespace SatDD.Design.Rigs;

/// <summary>What a user should hear before trusting a band that is proven.</summary>
internal static class RigCautions
{
    /// <summary>A band of more than this share of the logged range says little.</summary>
    private const double Wide = 0.6;

    /// <summary>An input may pass its logged range by this many times that range's width.</summary>
    private const double Beyond = 1;

    public static IEnumerable<string> Of(DesignFile design, RigLog log) =>
        [.. WideBands(design, design.Band!, log), .. UnloggedInputs(design, design.Band!, log)];

    /// <summary>A measurement is its prediction plus its error, so the proof holds the prediction within the band less δ.</summary>
    private static IEnumerable<string> WideBands(DesignFile design, Band band, RigLog log) =>
        from output in design.Observer!.Outputs.Index()
        let width = band.HalfWidth[output.Index]
        let error = band.ErrorBound[output.Index]
        let share = 2 * width / (log.Highs[log.Inputs + output.Index] - log.Lows[log.Inputs + output.Index])
        where share > Wide
        select $"The band of '{output.Item}' is {100 * share:F0}% as wide as its logged range. Of its ±{width:G3}, ±{error:G3} allows for the "
            + $"error of a single measurement, such as a sensor's spike, and ±{width - error:G3} is where the controller's prediction stays.";

    /// <summary>The errors were seen only under the logged inputs. The first step from each corner of the starts shows what the loop asks for.</summary>
    private static IEnumerable<string> UnloggedInputs(DesignFile design, Band band, RigLog log)
    {
        Matrix first = design.K * design.Observer!.Start;
        foreach (var (j, range) in InputRange.Of(design).Index())
        {
            double[][] moves =
            [
                .. first.Row(j).Select((gain, i) => new[] { gain * (band.From[i] - design.Setpoint![i]), gain * (band.To[i] - design.Setpoint[i]) }),
            ];
            double least = range.Clip(range.Trim + moves.Sum(ends => ends.Min())), most = range.Clip(range.Trim + moves.Sum(ends => ends.Max()));
            if (Math.Max(log.Lows[j] - least, most - log.Highs[j]) > Beyond * (log.Highs[j] - log.Lows[j]))
            {
                yield return $"From its starts the controller asks for '{design.Inputs[j]}' from {least:G4} to {most:G4}, where the log has only "
                    + $"{log.Lows[j]:G4} to {log.Highs[j]:G4}. Nothing shows that the error bound holds out there. Give \"min\" and \"max\" "
                    + "nearer to the logged range, or log over more of theirs.";
            }
        }
    }
}
