namespace OnOffQp.Splitting;

/// <summary>
/// The splits that one solve ended with, by variable name, for the next solve to start from. They are only a guess: each is shrunk until it fits
/// the new matrix.
/// </summary>
internal sealed class SplitMemory
{
    private readonly Dictionary<(bool IsInRow, string Name), double> diagonal = [];
    private readonly Dictionary<(bool IsInRow, string Name), (string Partner, double Coupling)> couplings = [];

    public SplitMemory(Splitter splitter)
    {
        foreach (var part in splitter.Parts.Where(part => part.Values.Length > 0))
        {
            var names = NamesIn(part, splitter);
            for (var index = 0; index < names.Length; index++)
                diagonal[(part.IsInRow, names[index])] = part.Values[index];
            foreach (var (k, (first, second)) in part.Pairs.Index())
                couplings[(part.IsInRow, names[first])] = (names[second], part.Values[names.Length + k]);
        }
    }

    public bool IsEmpty => diagonal.Count == 0;

    /// <summary>Gives the part its remembered split. False if most of its variables are new, or the split does not fit.</summary>
    public bool TryRecall(DenseSplit part, Splitter splitter, SwitchMates mates)
    {
        var names = NamesIn(part, splitter);
        var values = names.Select((name, index) => diagonal.GetValueOrDefault((part.IsInRow, name), part.Room.Largest[index] / 100)).ToList();
        if (names.Count(name => diagonal.ContainsKey((part.IsInRow, name))) <= 0.9 * names.Length)
            return false;

        var pairs = new List<(int, int)>();
        for (var first = 0; first < names.Length; first++)
        {
            if (!couplings.TryGetValue((part.IsInRow, names[first]), out var pair))
                continue;
            var second = Array.IndexOf(names, pair.Partner, first + 1);
            if (second < 0 || !mates.TryTie(part.VariableAt(first), part.VariableAt(second)))
                continue;
            pairs.Add((first, second));
            values.Add(pair.Coupling);
        }

        if (part.StartBarrier([.. values], [.. pairs]) is not { } barrier || barrier.Values[0] < values[0] / 4)
            return false;
        part.Take([.. barrier.Values], [.. pairs]);
        return true;
    }

    private static string[] NamesIn(DenseSplit part, Splitter splitter) =>
        [.. Enumerable.Range(0, part.Room.Size).Select(index => splitter.Problem.Variables[part.VariableAt(index)].Name)];
}
