using System.Text.Json;

namespace OnOffQp.Tests;

public class BackendJsonTests
{
    [Fact]
    public void The_back_ends_of_the_other_package_go_there_and_back() => Assert.All(
        [OrToolsBackend.Instance, OrToolsBackend.Auto],
        backend => Assert.Same(backend, JsonSerializer.Deserialize<Backend>(JsonSerializer.Serialize(backend))));
}
