using OnOffQp.OrTools;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.OrTools;

/// <summary>The search is given masters that lie, and must still end with the truth.</summary>
public class DistrustTests
{
    private static readonly Problem[] Problems = [.. Enumerable.Range(0, 12).Select(seed => AwkwardProblem.Tame(new(seed)))];

    [Fact]
    public void A_master_that_fails_proves_nothing() => AssertTruth(_ => MasterResult.Failed);

    [Fact]
    public void A_bound_above_a_known_solution_is_never_reported() =>
        AssertTruth(request => Master.SolveMixed(request) with { Bound = 1e3 * request.Master.Frame.Terms });

    [Fact]
    public void A_failure_takes_back_the_earlier_bounds()
    {
        var (claimed, frame) = (new ClaimedBound(new(Preparation.Of(Problems[0])!, 1e-4)), new MasterFrame([], [], 1));
        claimed.Take(new(2, null, 1), frame);
        Assert.Equal(2, claimed.Value);
        claimed.Take(MasterResult.Failed, frame);
        claimed.Take(new(3, null, 1), frame);
        Assert.Equal(double.NegativeInfinity, claimed.Value);
    }

    [Fact]
    public void A_later_solution_takes_back_a_bound_that_it_passes()
    {
        var incumbent = new Incumbent(Preparation.Of(Problems[0])!, 1e-4);
        var (claimed, best) = (new ClaimedBound(incumbent), Solver.Solve(Problems[0], new()));
        claimed.Take(new((best.Objective!.Value + 0.01) / incumbent.Preparation.ObjectiveUnit, null, 1), new([], [], 1));
        Assert.False(claimed.IsDiscredited);
        Assert.True(incumbent.OfferValues(best.Values!));
        Assert.Equal(double.NegativeInfinity, claimed.Value);
    }

    [Fact]
    public void A_bound_lost_among_its_terms_is_not_taken()
    {
        var claimed = new ClaimedBound(new(Preparation.Of(Problems[0])!, 1e-4));
        claimed.Take(new(2, null, 1), new([], [], 1e9));
        Assert.Equal(double.NegativeInfinity, claimed.Value);
    }

    [Fact]
    public void A_better_neighbour_refutes_a_claim_that_the_start_is_optimal()
    {
        var (problem, optimum) = AwkwardProblem.Rounding(new(1), count: 1);
        var start = Solver.Solve(problem, new()).Values!;
        var backend = new Staged(task => _ => new(task.Incumbent.Objective, null, 1));
        var outcome = Solver.Solve(problem, new() { Backend = backend }, [start[0] + 1, start[1] + 1]);
        Assert.Equal(1, backend.Calls);
        Assert.Null(Agreement.Fault(problem, outcome, optimum, 1e-4));
    }

    private static void AssertTruth(Func<MasterRequest, MasterResult> liar)
    {
        var backend = new Staged(_ => liar);
        foreach (var problem in Problems)
            Assert.Null(AwkwardModelTests.Fault(new(problem, Enumeration.Optimum(problem)), backend));
        Assert.InRange(backend.Calls, Problems.Length / 2, Problems.Length);
    }

    private sealed class Staged(Func<SearchTask, Func<MasterRequest, MasterResult>> masterFor) : Backend
    {
        public int Calls { get; private set; }

        internal override SearchResult Search(SearchTask task) => new OuterSearch(task, request =>
        {
            Calls++;
            return masterFor(task)(request);
        }).Run();
    }
}
