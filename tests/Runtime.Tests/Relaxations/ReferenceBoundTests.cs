using OnOffQp.NodeSolvers.Conic;
using OnOffQp.NodeSolvers.Simplex;
using OnOffQp.Problems;
using OnOffQp.Solving;
using Xunit.Abstractions;

namespace OnOffQp.Tests.Relaxations;

public class ReferenceBoundTests(ITestOutputHelper output)
{
    public static IEnumerable<object[]> EveryRelaxationAndForm =>
        from relaxation in Enum.GetValues<Relaxation>()
        from form in Enum.GetValues<RelaxationForm>()
        where relaxation != Relaxation.Auto
        select new object[] { relaxation, form };

    [SharedTheory]
    [InlineData(Relaxation.Natural)]
    [InlineData(Relaxation.Perspective)]
    [InlineData(Relaxation.Conic)]
    [InlineData(Relaxation.Hull)]
    public void Cones_give_the_reference_bound_with_the_stored_split(Relaxation relaxation) => AssertWorstError(1e-5, instance =>
    {
        var split = instance.WithStoredSplit(relaxation);
        return (new ConicRelaxation(split).Solve(new Domain(split.Problem)).Bound / instance.BoundOf(relaxation)) - 1;
    });

    [SharedTheory]
    [InlineData(Relaxation.Perspective)]
    [InlineData(Relaxation.Conic)]
    [InlineData(Relaxation.Hull)]
    public void The_cut_loop_converges_to_the_same_bound(Relaxation relaxation) => AssertWorstError(1e-4, instance =>
    {
        var split = instance.WithStoredSplit(relaxation);
        var cuts = new SimplexNodeSolver(split);
        Assert.Equal(NodeStatus.Solved, cuts.Solve(new Domain(split.Problem), new(double.PositiveInfinity, Accuracy.Exact), default));
        output.WriteLine($"{instance.Name}: {cuts.Pivots} pivots");
        Assert.Equal(0, cuts.Fallbacks);
        return (cuts.Bound / instance.BoundOf(relaxation)) - 1;
    });

    [SharedTheory]
    [MemberData(nameof(EveryRelaxationAndForm))]
    public void Our_own_split_gives_the_reference_bound(Relaxation relaxation, RelaxationForm form) => AssertWorstError(2e-3, instance =>
    {
        var root = Solver.Solve(instance.ToProblem(), new() { Relaxation = relaxation, Split = Split.Paper, Form = form, RootOnly = true });
        return (root.Bound!.Value - instance.BoundOf(relaxation)) / instance.Optimum;
    });

    private void AssertWorstError(double tolerance, Func<ReferenceInstance, double> errorOf)
    {
        var errors = Array.ConvertAll(ReferenceInstance.ReadAll(), instance => Math.Abs(errorOf(instance)));
        output.WriteLine($"Worst error: {errors.Max():E1}");
        Assert.Equal(18, errors.Length);
        Assert.All(errors, error => Assert.InRange(error, 0, tolerance));
    }
}
