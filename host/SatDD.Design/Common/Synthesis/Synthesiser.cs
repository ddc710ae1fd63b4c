using SatDD.Sdp;

namespace SatDD.Design.Synthesis;

/// <summary>Finds the best certificate with no help in scaling: it solves again in each answer's own coordinates.</summary>
internal static class Synthesiser
{
    private const int Rounds = 6;

    /// <summary>A Q whose eigenvalues are within this factor of 1 was solved in good coordinates.</summary>
    private const double WellScaled = 30;

    /// <summary>How many times longer than it needs to be a region may grow along a stable mode, where nothing else stops it.</summary>
    private const double Elongation = 100;

    /// <summary>How many times the reachable set's Q that of an ℓ2 gain may be, where nothing else stops it.</summary>
    private const double RoomForGain = 1e6;

    /// <summary>A basin that could be any size is given this multiple of what the inputs can reach.</summary>
    private const double ChosenRadius = 10;

    /// <summary>An attempt with a checked certificate, or null if no gain gives even the unsaturated loop its decay.</summary>
    /// <exception cref="DesignRefusedException">The energy is too large, or the solver could not finish.</exception>
    public static Attempt? Design(Specification wanted, CancellationToken cancellation = default)
    {
        try
        {
            if (LinearLoop.Find(wanted, cancellation) is not { } loop)
            {
                return null;
            }

            Attempt best = wanted.Objective == Objective.Basin ? Basin(wanted, loop, cancellation) : Disturbed(wanted, loop, cancellation);
            return best.Certificate is not null
                ? best
                : throw NumericalTrouble(
                    "the problem is on the edge of having none. Ask for less: a larger eta, a smaller energy or a wider bound");
        }
        catch (Exception error) when (error is ArgumentException or MathNet.Numerics.NonConvergenceException)
        {
            // Both are how the libraries report a number that has overflowed.
            throw NumericalTrouble("the plant's numbers are too large or too small to compute with. Check them, or choose other units");
        }
    }

    /// <summary>The same, with null in place of a refusal.</summary>
    public static Attempt? TryDesign(Specification wanted, CancellationToken cancellation)
    {
        try
        {
            return Design(wanted, cancellation);
        }
        catch (DesignRefusedException)
        {
            return null;
        }
    }

    /// <summary>The α at which a basin is stopped when the user gives no bound.</summary>
    public static double ChosenAlpha(Specification wanted) =>
        Reach.OfInputs(wanted.Plant, wanted.Eta)[..^wanted.KeptStates]
            .Select((reach, i) => Math.Pow(ChosenRadius * reach, 2) / (wanted.Shape?[i, i] ?? 1))
            .Max();

    private static DesignRefusedException NumericalTrouble(string cause) =>
        new("numerical-trouble", $"The solver found no answer that the checker accepts: {cause}.");

    private static Attempt Basin(Specification wanted, LinearLoop loop, CancellationToken cancellation)
    {
        double[] reach = Reach.OfInputs(wanted.Plant, wanted.Eta);
        double? chosen = wanted.Bound is null ? ChosenAlpha(wanted) : null;
        void Confine(LmiProblem problem)
        {
            for (int i = 0; i < reach.Length; i++)
            {
                var (entry, unit) = problem.Extent(i);
                double own = reach[i] * reach[i], forBall = problem.ValueUnit * (wanted.Shape?[i, i] ?? 1);
                problem.Model.Require((unit / (Elongation * Elongation) * entry - forBall * problem.Value - own) / (own + forBall) <= 0);
            }

            if (chosen is { } most)
            {
                problem.Model.Require(problem.ValueUnit / most * problem.Value <= 1);
            }

            wanted.Constrain?.Invoke(problem);
        }

        // Start from the region in which the linear loop's gain does not saturate and no bound is broken.
        double Widest(int i) => Math.Sqrt(Math.Min(wanted.Bound ?? double.MaxValue, wanted.Caps?[i] ?? double.MaxValue));
        double size = loop.Root.RowNorms(2)
            .Select((extent, i) => Math.Min(ChosenRadius * reach[i], Widest(i)) / extent)
            .Append(loop.UnsaturatedSize(loop.Root, wanted.Plant))
            .Min();
        return Refine(wanted with { Constrain = Confine }, Scaling.For(wanted, size * loop.Root), cancellation);
    }

    private static Attempt Disturbed(Specification wanted, LinearLoop loop, CancellationToken cancellation)
    {
        // The ℓ2 gain is finite exactly when a reachable set exists, so that design comes first for both.
        Specification reachable = wanted with { Objective = Objective.ReachableSet };
        var start = Scaling.For(reachable, loop.Root.Inverse().L2Norm() * loop.Root);
        Attempt set = Refine(reachable, start, cancellation);
        if (set.Certificate is null)
        {
            set = Refine(reachable, RequireEnergyFits(reachable, start.States, loop, cancellation), cancellation);
        }

        if (wanted.Objective == Objective.ReachableSet || set.Certificate is not { } proof)
        {
            return set;
        }

        Plant plant = wanted.Plant;
        Matrix root = proof.Q.Root()!;
        double output = (plant.C! * root).L2Norm() + (plant.Du?.Multiply(proof.K * root).L2Norm() ?? 0) + (plant.Dw?.L2Norm() ?? 0);
        double[] caps = [.. proof.Q.Diagonal().Select((entry, i) => Math.Min(RoomForGain * entry, wanted.Caps?[i] ?? double.MaxValue))];
        return Refine(wanted with { Caps = caps }, Scaling.For(wanted, root, output > 0 ? output : 1), cancellation);
    }

    /// <summary>Finds the largest energy that has a reachable set, and returns that set's coordinates if it is enough.</summary>
    private static Scaling RequireEnergyFits(Specification wanted, Matrix states, LinearLoop loop, CancellationToken cancellation)
    {
        double most = Math.Min(wanted.Energy, loop.UnsaturatedSize(states, wanted.Plant));
        var scaling = Scaling.For(wanted with { Energy = most }, states);
        for (int round = 0; round < Rounds; round++)
        {
            var problem = new LmiProblem(wanted with { Energy = most }, scaling, Certifier.Margins[0], model => model.Scalar());
            problem.Model.Minimise(problem.Level + 1e-7 * problem.Value);
            ModelSolution solution = problem.Model.Solve(null, cancellation);
            if (solution.Status == SdpStatus.Infeasible && wanted.Bound is { } bound)
            {
                throw new DesignRefusedException(
                    "infeasible",
                    $"The design is infeasible: no reachable set fits in the bound {bound:G4} on Q. Widen the bound.");
            }

            if (solution.Read(problem.Q).Root() is not { } root || !(solution.Scalar(problem.Level) > 0))
            {
                break;
            }

            most = Math.Min(2 * wanted.Energy, most / Math.Sqrt(solution.Scalar(problem.Level)));
            scaling = Scaling.For(wanted with { Energy = most }, scaling.States * root);
            if (most > wanted.Energy || Math.Abs(solution.Scalar(problem.Level) - 1) < 1e-3)
            {
                break;
            }
        }

        return most >= wanted.Energy ? scaling : throw new DesignRefusedException(
            "infeasible",
            $"The design is infeasible: with these input limits no gain can be proven to hold disturbances of energy {wanted.Energy:G4}. "
            + $"The most is about {most:G3}; ask for less.");
    }

    private static Attempt Refine(Specification wanted, Scaling scaling, CancellationToken cancellation)
    {
        Attempt? best = null;
        for (int round = 0; round < Rounds; round++)
        {
            Attempt attempt = Attempt.Solve(new LmiProblem(wanted, scaling, Certifier.Margins[0]), cancellation);
            best = Better(best, attempt);
            if (attempt.Status == SdpStatus.Unbounded)
            {
                // No design is unbounded: the region is only too large for these coordinates.
                scaling = Scaling.For(wanted, 1e3 * scaling.States, scaling.Output);
                continue;
            }

            if (attempt.Candidate?.Q.Root() is not { } root)
            {
                break;
            }

            double[] spectrum = scaling.ApplyToRegion(attempt.Candidate.Q).Spectrum();
            double output = wanted.Objective == Objective.L2Gain && attempt.Candidate.Value > 0 ? attempt.Candidate.Value : scaling.Output;
            double[] ratios = [spectrum[0], spectrum[^1], Math.Pow(output / scaling.Output, 2)];
            bool settled = ratios.All(ratio => ratio is > 1 / WellScaled and < WellScaled);
            if (settled && attempt is { Certificate: not null, Status: SdpStatus.Optimal or SdpStatus.NearlyOptimal })
            {
                return best;
            }

            scaling = Scaling.For(wanted, root, output);
            if (settled)
            {
                break;
            }
        }

        return Better(best, Certifier.Certify(wanted, scaling, cancellation));
    }

    private static Attempt Better(Attempt? earlier, Attempt later)
    {
        if (earlier?.Certificate is not { } old)
        {
            return later;
        }

        // The later problem is the better scaled one to export, so it wins a near tie.
        double gain = (later.Certificate?.Value ?? double.NaN) / old.Value;
        return (old.Objective == Objective.Basin ? gain : 1 / gain) > 1 - 2e-5 ? later : earlier;
    }
}
