using System.Reflection;
using System.Runtime.CompilerServices;
using Oriel.OpenXR;
using Oriel.Viewer;

namespace Oriel.Tests;

/// <summary>What lets the API grow without a break. The analyzers hold the code to PublicAPI.Shipped.txt.</summary>
public class PublicApiTests
{
    private static readonly Type[] Types =
    [
        .. new[] { typeof(Scene), typeof(Headset), typeof(DesktopViewer) }.SelectMany(type =>
            type.Assembly.GetExportedTypes()
        ),
    ];

    [Theory]
    [InlineData("Oriel")]
    [InlineData("Oriel.OpenXR")]
    [InlineData("Oriel.Viewer")]
    public void NothingThatWasReleasedIsMarkedAsRemoved(string library)
    {
        Assert.NotEmpty(File.ReadLines(Repository.File($"src/{library}/PublicAPI.Shipped.txt")).Skip(1));
        Assert.All(Directory.GetFiles(Repository.File($"src/{library}"), "PublicAPI.*.txt"), list =>
            Assert.DoesNotContain("*REMOVED*", File.ReadAllText(list))
        );
    }

    /// <summary>
    /// The lists do not tell a member with a default from one without, and a new one of those breaks every implementer.
    /// </summary>
    [Fact]
    public void AnInterfaceDemandsOnlyWhatItDidWhenItWasReleased() =>
        Assert.Equal(
            [
                "IDisplayProvider.DescribeFrame",
                "IDisplayProvider.get_Device",
                "IDisplayProvider.SubmitFrame",
                "IEnvironment.SenseDepth",
                "IVulkanFactory.ChoosePhysicalDevice",
                "IVulkanFactory.CreateDevice",
                "IVulkanFactory.CreateInstance",
            ],
            Types
                .SelectMany(type =>
                    type.GetMethods(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                )
                .Where(method => method.IsAbstract)
                .Select(method => $"{method.DeclaringType.Name}.{method.Name}")
                .Order(StringComparer.OrdinalIgnoreCase)
        );

    [Fact]
    public void OnlyTheExceptionCanBeDerivedFrom() =>
        Assert.Equal(
            [typeof(OrielException)],
            Types.Where(type =>
                type is { IsClass: true, IsSealed: false }
                && type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                    .Any(made => made.IsPublic || made.IsFamily || made.IsFamilyOrAssembly)
            )
        );

    [Fact]
    public void ASettingRefusesAValueThatItsEnumLacks()
    {
        var scene = new Scene();
        var properties = Types
            .Where(type => type.IsClass)
            .SelectMany(type =>
                type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly)
            )
            .Where(property => property.SetMethod?.IsPublic == true && EnumOf(property) is not null)
            .ToList();
        Assert.Contains(properties, property => property.Name == nameof(Portal.Bypass));
        Assert.All(properties, property =>
        {
            object owner =
                property.DeclaringType == typeof(RoomWindows)
                    ? scene.Windows
                    : RuntimeHelpers.GetUninitializedObject(property.DeclaringType);
            Assert.Throws<ArgumentOutOfRangeException>(() =>
                property.SetValue(
                    owner,
                    Enum.ToObject(EnumOf(property), 99),
                    BindingFlags.DoNotWrapExceptions,
                    null,
                    null,
                    null
                )
            );
        });
        Assert.Throws<ArgumentOutOfRangeException>(() => new Light((LightType)99));
        Assert.Throws<ArgumentOutOfRangeException>(() => new GradingVolume((VolumeShape)99));

        static Type? EnumOf(PropertyInfo property) =>
            (Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType) is { IsEnum: true } type
                ? type
                : null;
    }

    [Fact]
    public void AnInitialiserLeavesAPoseUnturnedAndAVertexWhite()
    {
        Assert.Equal(new Vector3(1, 2, 0), new Pose { Position = Vector3.UnitX }.Transform(new Vector3(0, 2, 0)));
        Assert.Equal(Quaternion.Identity, new Pose { Position = Vector3.UnitX }.Rotation);
        Assert.Equal(Vector4.One, new Vertex { Position = Vector3.UnitX }.Color);
    }

    [Fact]
    public void APoseTakesWhatIsAroundItIntoItsOwnCoordinates()
    {
        // It looks along +X, so a point 2 m further that way is 2 m ahead.
        var pose = Pose.LookAt(new(1, 0, 0), new(5, 0, 0));
        Assert.InRange(Vector3.Distance(new(0, 1, -2), pose.InverseTransform(new Vector3(3, 1, 0))), 0, 1e-5f);
        var inner = pose.InverseTransform(Pose.LookAt(new(3, 1, 0), new(3, 1, 9)));
        Assert.InRange(Vector3.Distance(new(1, 1, -2), inner.Transform(-Vector3.UnitZ)), 0, 1e-5f);
    }
}
