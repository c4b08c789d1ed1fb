using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Needs no relaxation: as much off as the rows allow, or else as much on, and the rest solved for.</summary>
internal sealed class FirstGuess(SearchContext context)
{
    public const string Source = "first guess";

    public long Run(Incumbent incumbent)
    {
        var problem = context.Problem;
        if (incumbent.Offer(new double[problem.Variables.Length], Source))
            return context.Size.PassWork / 10;

        var (fixer, work) = (new Fixer(context), 0L);
        for (var on = 0; on <= 1 && incumbent.Solution is null; on++)
        {
            var (domain, wanted) = (new Domain(problem), on);
            if (fixer.Fix(domain, context.Discrete.All, j => context.Discrete.IsBinary(j) ? wanted : 0))
                work += SubSearch.Run(context, incumbent, domain, 1, Source).Work;
        }

        return work + fixer.Work;
    }
}
