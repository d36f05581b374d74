namespace Oriel.Tests;

/// <summary>Holds the layers of docs/architecture.md, on the compiled library.</summary>
public class ArchitectureTests
{
    /// <summary>Each folder of src/Oriel, and the folders that it may use.</summary>
    private static readonly (string Layer, string[] MayUse)[] Layers =
    [
        ("Core", []),
        ("Scenes", ["Core"]),
        ("Gpu", ["Core"]),
        ("Sensing", ["Core", "Scenes", "Gpu"]),
        ("Files", ["Core", "Scenes", "Sensing"]),
        ("Displays", ["Core", "Scenes", "Gpu", "Sensing"]),
        ("Planning", ["Core", "Scenes", "Sensing", "Displays"]),
        ("Rendering", ["Core", "Scenes", "Gpu", "Sensing", "Displays", "Planning"]),
        ("Loop", ["Core", "Scenes", "Gpu", "Sensing", "Displays", "Planning", "Rendering"]),
        ("Offscreen", ["Core", "Scenes", "Gpu", "Sensing", "Files", "Displays"]),
    ];

    private static readonly CompiledLibrary Library = new(typeof(Scene).Assembly.Location);

    [Fact]
    public void EveryLayerUsesOnlyTheLayersThatItMay()
    {
        var allowed = Layers.ToDictionary(row => row.Layer, row => row.MayUse.Append(row.Layer).ToHashSet());
        var forbidden = Library.Uses.Where(use => allowed.ContainsKey(use.To) && !allowed[use.From].Contains(use.To));
        Assert.True(!forbidden.Any(), string.Join('\n', forbidden));
    }

    [Fact]
    public void TheTableHasEveryFolderAndNoArrowThatNothingTakes()
    {
        Assert.Equal(Layers.Select(row => row.Layer).Order(), Library.Uses.Select(use => use.From).Distinct().Order());
        var taken = Library.Uses.Select(use => (use.From, use.To)).ToHashSet();
        Assert.Empty(Layers.SelectMany(row => row.MayUse.Select(used => (row.Layer, used))).Except(taken));
    }

    [Fact]
    public void TheTableHasNoCycle()
    {
        HashSet<string> lower = [];
        foreach (var (layer, mayUse) in Layers)
        {
            Assert.Subset(lower, mayUse.ToHashSet());
            lower.Add(layer);
        }
    }

    [Theory]
    [InlineData("Vortice.Vulkan", "Displays Gpu Rendering")]
    [InlineData("SixLabors.ImageSharp", "Files")]
    public void ADependencyStaysInItsLayers(string assembly, string layers)
    {
        var users = Library.Uses.Where(use => use.To == assembly).Select(use => use.From);
        Assert.Equal(layers.Split(' '), users.Distinct().Order());
    }

    [Fact]
    public void TheLibraryUsesNoneOfTheOtherPackages()
    {
        var referenced = typeof(Scene).Assembly.GetReferencedAssemblies();
        Assert.DoesNotContain(referenced, name => name.Name.StartsWith("Oriel", StringComparison.Ordinal));
    }
}
