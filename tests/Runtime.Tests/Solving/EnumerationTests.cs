using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Solving;

public class EnumerationTests
{
    public static TheoryData<Relaxation, Split, RelaxationForm> Paths => new()
    {
        { Relaxation.Natural, Split.Auto, RelaxationForm.Auto },
        { Relaxation.Natural, Split.Auto, RelaxationForm.Cones },
        { Relaxation.Perspective, Split.Eigenvalue, RelaxationForm.Auto },
        { Relaxation.Perspective, Split.Paper, RelaxationForm.Auto },
        { Relaxation.Perspective, Split.Best, RelaxationForm.Auto },
        { Relaxation.Perspective, Split.Paper, RelaxationForm.Cones },
        { Relaxation.Perspective, Split.Paper, RelaxationForm.Cuts },
        { Relaxation.Conic, Split.Eigenvalue, RelaxationForm.Auto },
        { Relaxation.Conic, Split.Paper, RelaxationForm.Auto },
        { Relaxation.Conic, Split.Best, RelaxationForm.Auto },
        { Relaxation.Conic, Split.Paper, RelaxationForm.Cuts },
        { Relaxation.Hull, Split.Eigenvalue, RelaxationForm.Auto },
        { Relaxation.Hull, Split.Paper, RelaxationForm.Auto },
        { Relaxation.Hull, Split.Best, RelaxationForm.Auto },
        { Relaxation.Hull, Split.Best, RelaxationForm.Cones },
        { Relaxation.Hull, Split.Paper, RelaxationForm.Cuts },
    };

    [Fact]
    public void The_default_path_agrees_on_thousands_of_problems_of_every_kind()
    {
        var statuses = Check(0, 3000, new SolveOptions());

        Assert.True(statuses.Count(status => status == SolveStatus.Optimal) > 1500);
        Assert.True(statuses.Count(status => status == SolveStatus.Infeasible) > 200);
        Assert.True(statuses.Count(status => status == SolveStatus.Unbounded) > 50);
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void Every_relaxation_split_and_form_agrees(Relaxation relaxation, Split split, RelaxationForm form) =>
        Check(10_000, 200, new SolveOptions { Relaxation = relaxation, Split = split, Form = form });

    [Fact]
    public void Two_threads_agree() => Check(20_000, 500, new SolveOptions { Threads = 2 });

    private static List<SolveStatus> Check(int firstSeed, int count, SolveOptions options)
    {
        var (statuses, faults) = (new List<SolveStatus>(), new List<string>());
        foreach (var seed in Enumerable.Range(firstSeed, count))
        {
            var problem = RandomProblem.Make(seed, nonnegative: options.Relaxation == Relaxation.Conic);
            var outcome = Solver.Solve(problem, options);
            statuses.Add(outcome.Status);
            if (Agreement.Fault(problem, outcome, Enumeration.Optimum(problem), options.Gap) is { } fault)
                faults.Add($"seed {seed}: {fault}");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        return statuses;
    }
}
