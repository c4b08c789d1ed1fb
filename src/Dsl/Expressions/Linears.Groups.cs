using System.Collections;
using OnOffQp.Data;
using OnOffQp.Expressions;

namespace OnOffQp;

// A selector finds only the groups that have members. In a balance such as X.SumBy(a => a.From) - X.SumBy(a => a.To) == Supply, a node without
// arcs must count too. So whatever is made from such sums remembers how to be made again over more groups.
public partial class Linears
{
    private Grouping? grouping;

    /// <summary>The sum for each group. With a <see cref="MapAttribute">map</see> the result is over the map's target set.</summary>
    /// <param name="groups">The group of each key.</param>
    public Linears SumBy(IEnumerable groups)
    {
        var map = Catalog.Groups(groups, Shape);
        return SumsInto(Shape.AxisOf(map.From.Matches), map.To, map.Targets);
    }

    /// <summary>
    /// The sum for each group, as in <c>X.SumBy(arc => arc.From)</c>. Where it meets data or expressions over more groups, those sums are 0.
    /// </summary>
    public Linears SumBy<TKey, TGroup>(Func<TKey, TGroup> selector)
    {
        var (axis, selected) = Select(selector);
        object[] labels = [.. selected.Select((label, k) =>
            (object?)label ?? throw new ModelException($"the group of '{Shape.Sets[axis].KeyNames[k]}' is null."))];
        return Into(GroupsOf(labels));

        Linears Into(IndexSet groups) => SumsInto(axis, groups, Array.ConvertAll(labels, groups.Find)).Regrouping(groups, Into);
    }

    private static IndexSet GroupsOf(IEnumerable<object> labels) => new("the groups", labels.DistinctBy(IndexSet.Widened)) { IsDerived = true };

    private static (Linears Left, Linears Right) OverTheSameGroups(Linears left, Linears right)
    {
        if ((left.grouping, right.grouping) is not ({ Groups: var first }, { Groups: var second }))
            return (left.Meeting(right.Shape), right.Meeting(left.Shape));
        var all = GroupsOf(first.Keys.Concat(second.Keys));
        return (left.Over(all), right.Over(all));
    }

    private Linears SumsInto(int axis, IndexSet groups, int[] targets)
    {
        var (shape, stride) = (Shape.With(axis, groups), Shape.Stride(axis));
        var members = Enumerable.Range(0, Count).ToLookup(
            i => (((i / stride / targets.Length * groups.Count) + targets[i / stride % targets.Length]) * stride) + (i % stride), i => Nodes[i]);
        return Build(shape, entry => new SumNode(0, [.. members[entry]]));
    }

    /// <summary>The same, with the one set of the other shape that this lacks in the place of its groups.</summary>
    private Linears Meeting(Shape other) =>
        grouping is not null && other.AxisOf(set => !Array.Exists(Shape.Sets, set.Matches)) is >= 0 and var axis ? Over(other.Sets[axis]) : this;

    private Linears Over(IndexSet groups) => grouping is null || grouping.Groups.Matches(groups) ? this : grouping.Over(groups);

    private Linears Lifted(Func<Linears, Linears> operation) =>
        grouping is null ? operation(this) : operation(this).Regrouping(grouping.Groups, groups => Over(groups).Lifted(operation));

    /// <summary>Completes a new object, if it is still over groups that a selector found.</summary>
    private Linears Regrouping(IndexSet groups, Func<IndexSet, Linears> over)
    {
        grouping = groups is { IsDerived: true, Whole: null } && Array.Exists(Shape.Sets, groups.Matches) ? new(groups, over) : null;
        return this;
    }

    private sealed record Grouping(IndexSet Groups, Func<IndexSet, Linears> Over);
}
