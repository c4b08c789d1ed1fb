using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace OnOffQp.Solving;

/// <summary>Writes and reads a back end as its name. It is public so that a generated serializer can make one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BackendConverter : JsonConverter<Backend>
{
    /// <inheritdoc/>
    public override Backend Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var name = reader.GetString();
        return Installed().FirstOrDefault(backend => string.Equals(backend.ToString(), name, StringComparison.OrdinalIgnoreCase))
            ?? throw new JsonException($"The back end '{name}' is none of those installed: {string.Join(", ", Installed())}.");
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Backend value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());

    private static IEnumerable<Backend> Installed()
    {
        yield return Backend.Managed;
        foreach (var backend in OfOrTools())
            yield return backend;
    }

    /// <summary>That package depends on this one, so it is known only by name.</summary>
    private static IEnumerable<Backend> OfOrTools() =>
        (Type.GetType("OnOffQp.OrToolsBackend, OnOffQp.OrTools")?.GetProperties(BindingFlags.Public | BindingFlags.Static) ?? [])
            .Select(property => property.GetValue(null)).OfType<Backend>();
}
