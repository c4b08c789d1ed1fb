using OnOffQp.Numerics;
using OnOffQp.Numerics.Piecewise;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Chains;

/// <summary>A site's copy in one forest, with its share of the site's own cost. Its variables are the columns from the first.</summary>
internal readonly record struct Copy(Site Site, int FirstColumn, double Share);

/// <summary>A factor seen from the copy that is nearest the root, whose port is u + Σ weight·port over the children, at the cost of u.</summary>
internal readonly record struct Branching(int Parent, SparseVector Children, Parabola Cost);

/// <summary>Sum'columns = Side, or ≤ Side.</summary>
internal readonly record struct Link(SparseVector Sum, double Side, bool IsEquation);

/// <summary>A factor graph as rooted trees over copies of its sites, and the links that are left: its long rows, and that copies agree.</summary>
internal sealed class ChainLayout
{
    /// <summary>The origin of a factor's own parabola.</summary>
    public const int NoSite = int.MinValue;

    private const int Absent = -1;

    private readonly Site[] sites;
    private readonly int[] siteOf;

    /// <summary>By variable, its column in the first copy.</summary>
    private readonly int[] firstColumns;

    private ChainLayout(FactorGraph graph, Site[] sites)
    {
        (Problem, this.sites) = (graph.Problem, sites);
        (siteOf, firstColumns) = (new int[Problem.Variables.Length], new int[Problem.Variables.Length]);
        Array.Fill(firstColumns, Absent);
        for (var site = 0; site < sites.Length; site++)
            siteOf[sites[site].Variables[0]] = site;
        graph.Forests.ForEach(AddForest);
        foreach (var site in sites.Where(site => firstColumns[site.Variables[0]] == Absent))
            Roots.Add(AddCopy(site));

        var counts = new int[sites.Length];
        Copies.ForEach(copy => counts[siteOf[copy.Site.Variables[0]]]++);
        for (var k = 0; k < Copies.Count; k++)
            Copies[k] = Copies[k] with { Share = 1.0 / counts[siteOf[Copies[k].Site.Variables[0]]] };
        graph.Links.ForEach(AddLink);
    }

    public Problem Problem { get; }

    public List<Copy> Copies { get; } = [];

    public int Columns { get; private set; }

    /// <summary>Each comes after the one that has its parent as a child.</summary>
    public List<Branching> Branchings { get; } = [];

    public List<int> Roots { get; } = [];

    public List<Link> Links { get; } = [];

    public static ChainLayout? Of(FactorGraph graph) => Site.AllOf(graph) is { } sites ? new(graph, sites) : null;

    /// <summary>Writes the first so many variables, each as the mean of its copies.</summary>
    public void WritePoint(double[] columns, Span<double> point)
    {
        point.Clear();
        foreach (var (site, first, share) in Copies)
        {
            for (var k = 0; k < site.Variables.Length; k++)
            {
                if (site.Variables[k] < point.Length)
                    point[site.Variables[k]] += share * columns[first + k];
            }
        }
    }

    /// <summary>Breadth first, from the last site of each tree. A state that an input drives is then worked forward in time.</summary>
    private void AddForest(List<Factor> factors)
    {
        var factorsOf = SparseVector.Transpose([.. factors.Select(factor => factor.Sum)], siteOf.Length);
        var isPlaced = new bool[factors.Count];
        for (var start = factors.Count - 1; start >= 0; start--)
        {
            if (isPlaced[start])
                continue;
            var root = factors[start].Sum.Indices[^1];
            Roots.Add(AddCopy(sites[siteOf[root]]));
            for (var parent = Roots[^1]; parent < Copies.Count; parent++)
            {
                var (indices, values) = factorsOf[Copies[parent].Site.Variables[0]];
                for (var k = 0; k < indices.Length; k++)
                {
                    if (!isPlaced[indices[k]])
                        AddBranching(parent, factors[indices[k]], values[k]);
                    isPlaced[indices[k]] = true;
                }
            }
        }
    }

    private void AddBranching(int parent, Factor factor, double pivot)
    {
        Interruption.PollPass(factor.Sum.Count);
        var ((indices, values), port, count) = (factor.Sum, Copies[parent].Site.Variables[0], 0);
        var children = new SparseVector(new int[indices.Length - 1], new double[indices.Length - 1]);
        for (var k = 0; k < indices.Length; k++)
        {
            if (indices[k] != port)
                (children.Indices[count], children.Values[count++]) = (AddCopy(sites[siteOf[indices[k]]]), -values[k] / pivot);
        }

        var cost = new Parabola(Math.Min(Math.Max(0, factor.Lower), factor.Upper), 0, 0, factor.IsSquare ? 1 : 0, factor.Lower, factor.Upper, NoSite);
        Branchings.Add(new(parent, children, cost.Stretched(1 / pivot)));
    }

    private int AddCopy(Site site)
    {
        Copies.Add(new(site, Columns, 1));
        foreach (var variable in site.Variables)
        {
            if (firstColumns[variable] == Absent)
                firstColumns[variable] = Columns;
            else if (Problem.Variables[variable].IsInteger)
                Agree(variable, 1);
            else if (variable == site.Variables[0])
                Agree(variable, site.Stretches.Max(stretch => stretch.Curvature) is > 0 and var curvature ? Math.Sqrt(2 * curvature) : 1);
            Columns++;
        }

        return Copies.Count - 1;

        // The weights make a unit of each residual cost about the same.
        void Agree(int variable, double weight) => Links.Add(new(new([firstColumns[variable], Columns], [weight, -weight]), 0, IsEquation: true));
    }

    private void AddLink(LinearRow row)
    {
        var sum = row.Coefficients.Renumbered(firstColumns);
        if (double.IsFinite(row.Upper))
            Links.Add(new(sum, row.Upper, row.Lower == row.Upper));
        if (double.IsFinite(row.Lower) && row.Lower != row.Upper)
            Links.Add(new(sum.Times(-1), -row.Lower, IsEquation: false));
    }
}
