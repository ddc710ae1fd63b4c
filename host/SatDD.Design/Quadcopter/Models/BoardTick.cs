using SatDD.Logs;

namespace SatDD.Design.Quadcopter;

/// <summary>Flights are resampled to the nominal period, but the proof must be about the ticks that the board really keeps.</summary>
/// <param name="Stretch">The board's measured period over the nominal one.</param>
internal sealed record BoardTick(double Stretch)
{
    private const double Negligible = 0.005, Most = 0.1;

    /// <summary>In seconds.</summary>
    public double Period => Stretch * HoverModel.Period;

    /// <exception cref="DesignRefusedException">The board is too far off its period.</exception>
    public static BoardTick Of(IReadOnlyList<Recording> flights)
    {
        double stretch = (flights.LastOrDefault(flight => flight.LoopPeriod is not null)?.LoopPeriod ?? HoverModel.Period) / HoverModel.Period;
        return Math.Abs(stretch - 1) switch
        {
            <= Negligible => new(1),
            <= Most => new(stretch),
            _ => throw new DesignRefusedException(
                "wrong-period",
                $"The board ticks every {1000 * stretch * HoverModel.Period:0.0} ms, and a gain is made for {1000 * HoverModel.Period:0} ms. "
                + "See satdd status for overruns, cure them, and fly again."),
        };
    }

    public IEnumerable<string> Notes() => Stretch == 1
        ? []
        : [$"The board ticks every {1000 * Stretch * HoverModel.Period:0.00} ms. The gain and the proof are for that period; tune again if it changes."];
}
