namespace OnOffQp.Tests;

public partial class InheritanceTests
{
    [Fact]
    public void A_derived_model_adds_to_its_base_and_may_replace_its_objective()
    {
        Close.To(1.0 / 4, new Even().Solve(Close.Exact).Risk);
        var few = new Few().Solve(Close.Exact);
        Close.To([(1.0 / 2) + 1, 1.0 / 2, 2, 1], [few.Objective!.Value, few.Risk, few.Holdings, few.Budget.Price]);
        var greedy = new Greedy().Solve(Close.Exact);
        Close.To([(0.6 * 3) + (0.4 * 2), 0.52], [greedy.Objective!.Value, greedy.Risk]);
    }

    [Fact]
    public void Through_its_base_type_a_model_is_still_solved_whole() => Close.To(1.5, ((Even)new Few()).Solve(Close.Exact).Objective);

    [Fact]
    public void Results_are_starts_up_and_down_the_line()
    {
        var (stop, greedy) = (new SolveOptions { TimeLimit = TimeSpan.Zero }, new Greedy().Solve(Close.Exact));
        Close.To(2.6, new Greedy().Solve(stop, greedy).Objective);
        Close.To(0.52, new Even().Solve(stop, greedy).Objective);
        Assert.Equal(0.25, ((Greedy.StartingPoint?)new Even().Solve(Close.Exact))!.Weight[0], 1e-6);
    }

    [Fact]
    public void An_abstract_model_needs_an_objective_from_below() => Close.Refused(() => new Aimless().Solve(), "Aimless: no member is marked");

    [Model]
    private abstract partial class Invested
    {
        [Index] public int Assets { get; } = 4;
        [Binary(nameof(Assets))] public partial Variables Held { get; }
        [OnOff(nameof(Held), MinWhenOn = 0.1)] public partial Variables Weight { get; }
        [DiagonalBlock(nameof(Weight))] public partial Quadratic Risk { get; }
        [Constraint] Constraint Budget => Weight.Sum() == 1;
    }

    private sealed class Aimless : Invested;

    [Model]
    private partial class Even : Invested
    {
        [Minimize] protected virtual Quadratic Objective => Risk;
        [Constraint] protected virtual Constraints? Cap => null;
    }

    [Model]
    private partial class Few : Even
    {
        [Integer] public partial Variable Holdings { get; }
        protected override Quadratic Objective => base.Objective + (Holdings / 2);
        protected override Constraints Cap => Weight <= 0.6;
        [Constraint] Constraint Counted => Holdings == Held.Sum();
    }

    [Model]
    private sealed partial class Greedy : Few
    {
        [Maximize] Linear Gain => Weight.Dot([0, 1, 2, 3]);
    }
}
