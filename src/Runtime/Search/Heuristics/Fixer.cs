using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Fixes integer variables at wanted values as far as propagation allows, and at their other values where it does not.</summary>
internal sealed class Fixer(SearchContext context)
{
    private const int MaxPassesOfWork = 30;

    private readonly Propagator propagator = new(context.Problem, includesContinuous: true);
    private readonly Domain checkpoint = new(context.Problem);
    private readonly List<int> batch = [];
    private long copies;

    public long Work => (10 * propagator.Work) + (copies * context.Size.Variables);

    /// <summary>
    /// Fixes the variables in this order. False if it meets a dead end. A batch is fixed at once, and doubles or halves as it succeeds or fails.
    /// </summary>
    public bool Fix(Domain domain, ReadOnlySpan<int> order, Func<int, double> wanted)
    {
        var lastWork = Work + (MaxPassesOfWork * context.Size.PassWork);
        for (var size = order.Length; !order.IsEmpty;)
        {
            if (Work > lastWork || context.Task.Deadline.HasPassed)
                return false;

            size = Math.Min(size, order.Length);
            if (TryFix(domain, order[..size], wanted))
            {
                order = order[size..];
                size *= 2;
            }
            else if (size > 1)
            {
                size /= 2;
            }
            else if (TryFix(domain, order[..1], j => Other(domain, j, wanted(j))))
            {
                order = order[1..];
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The next nearest value within the bounds.</summary>
    public static double Other(Domain domain, int variable, double value)
    {
        var nearest = Math.Clamp(Math.Round(value), domain.Lower[variable], domain.Upper[variable]);
        return nearest == domain.Upper[variable] || (value < nearest && nearest > domain.Lower[variable]) ? nearest - 1 : nearest + 1;
    }

    private bool TryFix(Domain domain, ReadOnlySpan<int> variables, Func<int, double> wanted)
    {
        checkpoint.CopyFrom(domain);
        copies++;
        batch.Clear();
        foreach (var variable in variables)
        {
            if (!context.Discrete.IsOpen(variable, domain) || domain.Lower[variable] > domain.Upper[variable])
                continue;
            domain.Fix(variable, Math.Clamp(Math.Round(wanted(variable)), domain.Lower[variable], domain.Upper[variable]));
            batch.Add(variable);
        }

        if (propagator.Propagate(domain, [.. batch]))
            return true;
        domain.CopyFrom(checkpoint);
        return false;
    }
}
