using OnOffQp.NodeSolvers;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Fixes a share of the fractional variables, solves the relaxation again, and so on down to a solution.</summary>
internal sealed class Diving(SearchContext context, Allowance allowance, int seed) : IHeuristic
{
    private const double Integrality = 1e-6;
    private const int MaxSetbacks = 6, SolvesPerDive = 10;

    private readonly Random random = new(seed);
    private long workPerNode;
    private int dives;

    private Fixer Fixer => field ??= new(context);

    public long Visit(NodeInHand node)
    {
        workPerNode = workPerNode == 0 ? node.WorkSince : ((3 * workPerNode) + node.WorkSince) / 4;

        // At a quick root few blocks are mixed, so a dive is short, and its solution is as a rule the best.
        var isFree = dives == 0 && context.Task is { HasQuickRoot: true, Depth: 0 };
        return allowance.Spend(node, isFree ? 0 : context.Size.PassWork + (SolvesPerDive * workPerNode / 4), () =>
        {
            var first = Fixer.Work;
            return node.Lend(solver => Dive(node, solver)) + Fixer.Work - first;
        });
    }

    private void Dive(NodeInHand node, NodeSolver solver)
    {
        var (domain, before, point) = (new Domain(context.Problem), new Domain(context.Problem), node.Point);
        var (fixings, bias) = (new Domain(context.Problem), dives++ % 2 == 0 ? 0.5 : 0.4 * random.NextDouble());
        domain.CopyFrom(node.Domain);
        for (var setbacks = 0; setbacks <= MaxSetbacks && !context.Task.Deadline.HasPassed;)
        {
            var open = context.Discrete.All.Where(j => context.Discrete.IsOpen(j, domain)).ToArray();
            var fractional = open.Where(j => Math.Abs(point[j] - Math.Round(point[j])) > Integrality).OrderBy(Distance).ToArray();
            var batch = fractional.Length == 0 ? open : fractional[..Math.Max(fractional.Length >> (2 + (2 * setbacks)), 1)];
            before.CopyFrom(domain);
            var status = Step(batch, Wanted, fractional.Length == 0);
            if (status != NodeStatus.Solved && fractional.Length > 0)
            {
                setbacks++;
                domain.CopyFrom(before);
                if (batch.Length > 1)
                    continue;
                status = Step(batch, j => Fixer.Other(before, j, Wanted(j) + (0.1 * (point[j] - Wanted(j)))), isLast: false);
            }

            if (status == NodeStatus.Solved && fractional.Length == 0)
                node.Incumbent.Offer(solver.Point, "diving");
            if (status != NodeStatus.Solved || fractional.Length == 0)
                return;
            point = [.. solver.Point];
        }

        // Turning a switch on seldom leads to a dead end, so the bias leans that way.
        double Wanted(int j) => Math.Floor(point[j] + 0.5 + (context.Discrete.IsBinary(j) && point[j] > Integrality ? bias * 0.999 : 0));

        double Distance(int j) => Math.Abs(Wanted(j) - point[j]);

        // The node solver takes no new bounds on continuous variables, so only the integer ones are carried over.
        NodeStatus Step(int[] batch, Func<int, double> wanted, bool isLast)
        {
            fixings.CopyFrom(domain);
            if (!Fixer.Fix(fixings, batch, wanted))
                return NodeStatus.Infeasible;
            foreach (var j in context.Discrete.All)
                (domain.Lower[j], domain.Upper[j]) = (fixings.Lower[j], fixings.Upper[j]);
            return solver.Solve(domain, new NodeGoal(node.Incumbent.Cutoff, isLast ? Accuracy.Exact : Accuracy.Guiding), context.Task.Deadline);
        }
    }
}
