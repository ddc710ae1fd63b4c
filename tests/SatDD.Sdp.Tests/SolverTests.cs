using SatDD.Sdp.Tests.Yardsticks;

namespace SatDD.Sdp.Tests;

public class SolverTests
{
    // Minimise x + y with [x 1; 1 y] ⪰ 0. Its lines are 'variables, blocks, sizes, costs, entries'.
    private const string Hyperbola = "2|1|2|1 1|0 1 1 2 -1|1 1 1 1 1|2 1 2 2 1";

    [Theory]
    [InlineData("a hyperbola", Hyperbola, 2)]
    [InlineData("a linear program", "2|1|-3|1 2|0 1 3 3 1|1 1 1 1 1|2 1 2 2 1|1 1 3 3 1|2 1 3 3 1", 1)]
    [InlineData("an optimum of zero", "1|1|1|1|1 1 1 1 1", 0)]
    [InlineData("no objective", "2|1|2|0 0|0 1 1 2 -1|1 1 1 1 1|2 1 2 2 1", 0)]
    [InlineData("an unused variable", "2|1|1|1 0|0 1 1 1 3|1 1 1 1 1", 3)]
    [InlineData("a repeated variable", "2|1|1|1 2|0 1 1 1 3|1 1 1 1 1|2 1 1 1 2", 3)]
    [InlineData("an equality as two inequalities", "1|1|-2|1|0 1 1 1 3|0 1 2 2 -3|1 1 1 1 1|1 1 2 2 -1", 3)]
    [InlineData("an empty row and block", "1|2|2 3|1|0 1 1 1 3|1 1 1 1 1", 3)]
    [InlineData("no variables", "0|1|1|0 1 1 1 -1", 0)]
    [InlineData("a tiny objective", "2|1|2|1e-12 1e-12|0 1 1 2 -1|1 1 1 1 1|2 1 2 2 1", 2e-12)]
    [InlineData("a huge solution", "2|1|2|1 1|0 1 1 2 -1e12|1 1 1 1 1|2 1 2 2 1", 2e12)]
    [InlineData("variables in distant units", "2|1|2|1e9 1e-9|0 1 1 2 -1|1 1 1 1 1e9|2 1 2 2 1e-9", 2)]
    public void The_optimum_is_found_with(string feature, string text, double optimum)
    {
        SdpProblem problem = Parse(text);

        SdpSolution solution = SdpSolver.Solve(problem);

        Assert.True(solution.Status == SdpStatus.Optimal, $"With {feature}: {solution.Status}");
        Assert.Equal(optimum, solution.Objective, optimum == 0 ? 1e-9 : 1e-7 * optimum);
        Assert.InRange(Audit.Fault(problem, solution), -1, 1e-7);
    }

    [Theory]
    [InlineData("x ≤ −1 beside the hyperbola", "2|2|2 1|1 1|0 1 1 2 -1|1 1 1 1 1|2 1 2 2 1|0 2 1 1 1|1 2 1 1 -1", SdpStatus.Infeasible)]
    [InlineData("a false constant", "0|1|1|0 1 1 1 1", SdpStatus.Infeasible)]
    [InlineData("a ray but no point", "2|1|-3|0 -1|0 1 1 1 1|1 1 1 1 1|1 1 2 2 -1|2 1 3 3 1", SdpStatus.Infeasible)]
    [InlineData("a falling cost", "2|1|2|-1 1|0 1 1 2 -1|1 1 1 1 1|2 1 2 2 1", SdpStatus.Unbounded)]
    [InlineData("a cost on an unused variable", "2|1|1|1 1|0 1 1 1 3|1 1 1 1 1", SdpStatus.Unbounded)]
    [InlineData("a repeated variable at another price", "2|1|1|1 3|0 1 1 1 3|1 1 1 1 1|2 1 1 1 2", SdpStatus.Unbounded)]
    [InlineData("a slight cost on an unused variable", "2|1|1|1 1e-8|0 1 1 1 3|1 1 1 1 1", SdpStatus.Unbounded)]
    public void A_certificate_is_found_for(string feature, string text, SdpStatus expected)
    {
        SdpProblem problem = Parse(text);

        SdpSolution solution = SdpSolver.Solve(problem);

        Assert.True(solution.Status == expected, $"With {feature}: {solution.Status}");
        Assert.InRange(Audit.Fault(problem, solution), -1, 1e-7);
    }

    [Fact]
    public void A_cost_that_equilibration_hides_still_counts()
    {
        // The first variable falls without end, but once its coefficient is scaled to 1 its cost is below 1e-12 of the last one's.
        SdpSolution solution = SdpSolver.Solve(Parse("3|2|1 2|1e-4 0 1|0 1 1 1 -3e5|3 1 1 1 3|0 2 1 2 -0.01|1 2 1 1 -2e8|2 2 2 2 1"));

        Assert.NotEqual(SdpStatus.Optimal, solution.Status);
    }

    [Fact]
    public void A_duality_gap_is_never_called_optimal()
    {
        // [0 x 0; x y 0; 0 0 1 + x] ⪰ 0 forces x = 0, but the dual optimum is −1.
        SdpSolution solution = SdpSolver.Solve(Parse("2|1|3|1 0|0 1 3 3 -1|1 1 1 2 1|1 1 3 3 1|2 1 2 2 1"));

        Assert.True(
            solution.Status is SdpStatus.Stalled or SdpStatus.IterationLimit || Math.Abs(solution.Objective) < 1e-4,
            $"{solution.Status} at {solution.Objective}");
    }

    [Fact]
    public void A_solve_that_is_cut_short_is_graded_by_its_best_iterate()
    {
        SdpProblem problem = RandomDesign.Draw(4);
        double optimum = SdpSolver.Solve(problem).Objective;

        SdpSolution[] cut = [.. Enumerable.Range(1, 30).Select(limit => SdpSolver.Solve(problem, new() { MaxIterations = limit }))];

        Assert.Equal([SdpStatus.IterationLimit, SdpStatus.NearlyOptimal, SdpStatus.Optimal], cut.Select(solution => solution.Status).Distinct());
        Assert.All(
            cut.Where(solution => solution.Status != SdpStatus.IterationLimit),
            solution => Assert.Equal(optimum, solution.Objective, 3 * solution.Error * optimum));
    }

    [Fact]
    public void An_accuracy_beyond_rounding_stalls_with_the_last_good_iterate()
    {
        SdpProblem problem = RandomDesign.Draw(4);

        SdpSolution solution = SdpSolver.Solve(problem, new() { Tolerance = 1e-25, AcceptedTolerance = 1e-25, ReducedTolerance = 1e-25 });

        Assert.Equal(SdpStatus.Stalled, solution.Status);
        Assert.InRange(Audit.Fault(problem, solution), -1, 1e-8);
    }

    [Fact]
    public void Iterations_allocate_nothing()
    {
        SdpProblem problem = RandomDesign.Draw(4);
        long BytesFor(int iterations)
        {
            var settings = new SdpSettings { MaxIterations = iterations, Tolerance = 1e-20 };
            long before = GC.GetAllocatedBytesForCurrentThread();
            int taken = SdpSolver.Solve(problem, settings).Iterations;
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.Equal(iterations, taken);
            return bytes;
        }

        BytesFor(14);
        long few = BytesFor(2);

        Assert.InRange(BytesFor(14), 0, few);
    }

    [Fact]
    public void Any_number_of_threads_gives_the_same_bits()
    {
        SdpProblem problem = RandomDesign.DenseBasin(states: 16);

        SdpSolution alone = SdpSolver.Solve(problem, new() { MaxThreads = 1 }), shared = SdpSolver.Solve(problem, new() { MaxThreads = 3 });

        Assert.Equal(SdpStatus.Optimal, shared.Status);
        Assert.Equal(alone.X, shared.X);
    }

    [Fact]
    public void Solving_together_gives_the_same_bits_as_one_by_one()
    {
        SdpProblem[] problems = [.. Enumerable.Range(0, 12).Select(RandomDesign.Draw)];

        Assert.Equal(problems.Select(problem => SdpSolver.Solve(problem).X), SdpSolver.SolveAll(problems).Select(solution => solution.X));
    }

    [Fact]
    public void Cancellation_ends_a_solve()
    {
        var cancelled = new CancellationToken(canceled: true);

        Assert.ThrowsAny<OperationCanceledException>(() => SdpSolver.Solve(Parse(Hyperbola), null, cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => SdpSolver.SolveAll([Parse(Hyperbola)], null, cancelled));
    }

    [Fact]
    public void Bad_settings_and_data_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new SdpSettings { Tolerance = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SdpSettings { MaxIterations = 0 });
        Assert.Throws<ArgumentException>(() => new SdpBlock(2, [new(0, 2, 0, 1)]));
        Assert.Throws<ArgumentException>(() => new SdpBlock(2, [new(0, 0, 0, double.NaN)]));
        Assert.Throws<ArgumentException>(() => new SdpProblem([double.NaN], []));
        Assert.Throws<ArgumentException>(() => new SdpProblem([1], [new(1, [new(2, 0, 0, 1)])]));
        Assert.Contains("at most 8000", Assert.Throws<ArgumentException>(() => new SdpProblem(new double[SdpLimits.Variables + 1], [])).Message);
    }

    private static SdpProblem Parse(string text) => SdpaFormat.Read(new StringReader(text.Replace('|', '\n')));
}
