using System.ComponentModel;
using System.Text.Json;
using OnOffQp.Data;

namespace OnOffQp.Building;

/// <summary>The values in a saved result, which are matched to a model's variables by the names of members and keys. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SavedValues
{
    /// <summary>No member can have this name.</summary>
    internal const string VersionKey = "format-version";

    internal const int Version = 1;

    private readonly JsonElement root;

    /// <summary>Reads a saved result, and refuses any other text.</summary>
    public SavedValues(string json)
    {
        try
        {
            root = JsonElement.Parse(json);
        }
        catch (JsonException fault)
        {
            throw new ModelException($"The saved result is not JSON: {fault.Message}", fault);
        }

        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty(VersionKey, out var version))
            throw new ModelException($"The text is not a saved result: it has no \"{VersionKey}\".");
        if (version.ValueKind != JsonValueKind.Number || version.GetDouble() != Version)
            throw new ModelException($"The saved result has {VersionKey} {version}, but this release reads {Version}.");
    }

    /// <summary>The entries of a member that have a value. Its name may have been through any naming policy.</summary>
    internal List<(int Entry, double Value)> Entries(string member, Shape shape)
    {
        var entries = new List<(int, double)>();
        if (Named(nameof(SolveResult.HasSolution)).Any(property => property.Value.ValueKind == JsonValueKind.False))
            return entries;
        var positions = Array.ConvertAll(shape.Sets, set => set.KeyNames.Index().ToDictionary(key => key.Item, key => key.Index));
        foreach (var property in Named(member))
            Read(property.Value, 0, 0);
        return entries;

        void Read(JsonElement element, int axis, int entry)
        {
            if (axis == shape.Rank && element.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False)
            {
                entries.Add((entry, element.ValueKind == JsonValueKind.Number ? element.GetDouble() : element.GetBoolean() ? 1 : 0));
                return;
            }

            if (axis == shape.Rank || element.ValueKind != JsonValueKind.Object)
                throw new ModelException($"In the saved result, {member} does not hold a value for each key of {shape}.");
            foreach (var property in element.EnumerateObject())
            {
                if (positions[axis].TryGetValue(property.Name, out var position))
                    Read(property.Value, axis + 1, (entry * shape.Sets[axis].Count) + position);
            }
        }
    }

    private IEnumerable<JsonProperty> Named(string name) =>
        root.EnumerateObject().Where(property => Plain(property.Name) == Plain(name)).OrderBy(property => property.Name != name).Take(1);

    private static string Plain(string name) => string.Concat(name.Where(letter => letter is not ('_' or '-'))).ToUpperInvariant();
}
