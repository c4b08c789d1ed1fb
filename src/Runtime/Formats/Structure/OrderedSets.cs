namespace OnOffQp.Formats;

/// <summary>States special ordered sets with binaries and indicators, from which on-off variables are found as usual. It needs no big M.</summary>
internal sealed class OrderedSets(FlatModel model, FileReport report)
{
    /// <summary>For each member, a binary that is 1 wherever the member is not 0.</summary>
    private readonly Dictionary<int, int> binaries = [];

    public void Reformulate(OrderedSet set)
    {
        var members = set.Members.OrderBy(member => member.Weight).ToArray();
        if (members.DistinctBy(member => member.Column).Count() < members.Length)
            throw report.Error(set.Line, $"the set {FileReport.Quote(set.Name)} lists a variable twice.");
        if (set.Width > 1 && members.DistinctBy(member => member.Weight).Count() < members.Length)
            throw report.Error(set.Line, $"two members of the set {FileReport.Quote(set.Name)} have the same weight, so their order is open.");
        if (members.Length <= set.Width)
            return;

        var used = Array.ConvertAll(members, member => BinaryOf(member.Column, set));
        int[] choices = set.Width == 1 ? used : [.. members[1..].Select((_, k) => model.Add(Column.Binary($"segment {k + 1} of {set.Name}")))];
        AddRow(set, choices.Select(choice => (choice, 1.0)), Interval.AtMost(1));
        for (var k = 0; set.Width > 1 && k < used.Length; k++)
        {
            var segments = choices[Math.Max(k - 1, 0)..Math.Min(k + 1, choices.Length)];
            AddRow(set, segments.Select(segment => (segment, -1.0)).Append((used[k], 1)), Interval.AtMost(0));
        }
    }

    private int BinaryOf(int column, OrderedSet set)
    {
        if (model.Columns[column].IsBinary)
            return column;
        if (binaries.TryGetValue(column, out var binary))
            return binary;

        binary = binaries[column] = model.Add(Column.Binary($"switch of {model.Columns[column].Name}"));
        AddRow(set, [(column, 1)], new(0, 0)).Condition = new(binary, 0);
        return binary;
    }

    private Row AddRow(OrderedSet set, IEnumerable<(int, double)> terms, Interval bounds)
    {
        var row = new Row(set.Name, set.Line) { Bounds = bounds };
        row.Body.Linear.AddRange(terms);
        model.Rows.Add(row);
        return row;
    }
}
