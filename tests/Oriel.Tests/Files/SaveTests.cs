using System.Reflection;

namespace Oriel.Tests;

public class SaveTests : TestBase
{
    [Fact]
    public void TheFileWithEveryKeyReadsBackTheSame()
    {
        var scene = Scene.Load(FormatVersionTests.SceneOne);
        Assert.Equal(Fields.Of(scene), Fields.Of(SavedAndLoaded(scene)));
        Assert.Equal(["saved.json"], Directory.GetFileSystemEntries(Scratch).Select(Path.GetFileName));
    }

    /// <summary>With the test above, this shows that nothing which an app can set is lost.</summary>
    [Fact]
    public void EveryPropertyThatCanBeSetHasAKeyInThatFile()
    {
        var things = Fields.Within(Scene.Load(FormatVersionTests.SceneOne)).ToList();
        var scene = new Scene();
        scene.Main.Fog = new Fog();
        scene.Main.Skylight = new Panorama(new Picture(1, 1));
        scene.Volumes.Add(new GradingVolume());
        scene.Main.Add(new Light(LightType.Spot));
        scene.Main.Add(new Model(Mesh.Box));
        object[] blanks =
        [
            .. Fields
                .Within(scene)
                .DistinctBy(thing => thing.GetType())
                .Where(thing => thing.GetType().Assembly == typeof(Scene).Assembly && thing.GetType().IsPublic),
            new Joint(),
        ];
        Assert.True(blanks.Length >= 17);
        foreach (object blank in blanks)
        {
            var properties = blank.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance);
            foreach (var property in properties.Where(property => property.SetMethod?.IsPublic == true))
            {
                Assert.True(
                    things.Exists(thing =>
                        thing.GetType() == blank.GetType()
                        && !Equals(property.GetValue(thing), property.GetValue(blank))
                    ),
                    $"no key sets {blank.GetType().Name}.{property.Name}"
                );
            }
        }
    }

    [Fact]
    public void RandomScenesFromCodeReadBackToTheLastBitInAnyLocale()
    {
        using var locale = new OddLocale();
        var random = new Random(1);
        var model = Model.Load(Repository.File("tests/files/scene-version-1/figure.gltf"));
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        Vector3 Scale() =>
            OneOf(
                Vector3.One,
                new Vector3(random.Next(0, 3)),
                random.NextVector(0, 3),
                random.NextVector(-3, 3),
                random.NextVector(0, 3) with
                {
                    Z = 1,
                }
            );
        for (int round = 0; round < 100; round++)
        {
            var scene = new Scene();
            var space = scene.AddSpace(OneOf("Main", " main", "\"}\\\n<b>é\U0001F600", "=1+1", "#ff0000"));
            space.Ambient = OneOf<Vector3?>(null, Vector3.Zero, random.NextVector(0, 9));
            scene.Camera.FovYDegrees = random.Next(1, 170);
            var material = new Material
            {
                Color = random.NextVector(0, 2),
                Glass = OneOf(0, 0.5f),
                Alpha = OneOf(1, 0.1f, random.NextSingle()),
                AlphaMode = OneOf(Enum.GetValues<AlphaMode>()),
            };
            var thing = space.Add(
                new SceneObject(OneOf(model, new Model(Mesh.Quad), new Model(Mesh.Cone)))
                {
                    Name = space.Name,
                    Material = material,
                    Scale = Scale(),
                    Rotation = random.NextTurn(3),
                }
            );
            if (thing.Model == model)
                thing.Animation = OneOf(null, "Grow");
            if (random.Next(2) == 0)
            {
                space.Add(
                    new Light(LightType.Spot)
                    {
                        Direction = random.NextVector(-1, 1),
                        Position = random.NextVector(-1e6f, 1e6f),
                        RangeMetres = OneOf(float.PositiveInfinity, 1e-5f),
                    }
                );
            }
            scene.Main.Add(
                new Portal(random.Next(0.1f, 3), 2)
                {
                    To = OneOf(null, space),
                    Exit = OneOf<Pose?>(null, Pose.Identity, new Pose(Scale(), random.NextTurn(3))),
                    Scale = Scale(),
                }
            );
            scene.Volumes.Add(new GradingVolume(OneOf(Enum.GetValues<VolumeShape>())) { Scale = Scale() });
            Assert.Equal(Fields.Of(scene), Fields.Of(SavedAndLoaded(scene)));
        }
    }

    [Fact]
    public void MeshesAndPicturesFromCodeGoIntoFilesBesideItAndDrawTheSame()
    {
        var scene = new Scene();
        var picture = new Picture(8, 4);
        new Random(1).NextBytes(picture.Pixels);
        Vertex[] corners =
        [
            new(new(-1, -1, 0), Vector3.UnitZ, new(0, 1)) { Color = new(1, 0, 0, 1) },
            new(new(1, -1, 0), Vector3.One, new(1, 1)),
            new(new(0, 1, 0), Vector3.UnitZ, new(0.5f, 0)) { SecondUv = new(0.3f) },
            new(new(float.NaN)),
        ];
        var mesh = new Mesh(corners, [0, 1, 2]);
        scene
            .Main.Add(new Model(mesh, new Material { ColorTexture = new Texture(picture) }), new Vector3(-1, 0, -3))
            .LightMap = new Texture(picture);
        scene.Main.Add(new Model(mesh), new Vector3(1, 1, -3));
        scene.Main.Add(new Model(new Mesh([], [])));
        scene.Main.Add(
            new Portal(ModelOf(new(0, -2, -2), new(2, -2, -2), new(1, 0, -2))) { To = SpaceOf(scene, "red", Red) }
        );
        scene.Main.Background = Background.FromPanorama(new Panorama(picture) { YawDegrees = 40 });

        Assert.Equal(0, Render(SavedAndLoaded(scene)).CountDifferent(Render(scene), tolerance: 1));
        Assert.Equal(
            [".glb", ".glb", ".glb", ".png"],
            Directory.GetFiles(InScratch("saved.files")).Select(Path.GetExtension).Order()
        );
        var triangles = Directory
            .GetFiles(InScratch("saved.files"), "*.glb")
            .Select(path =>
                SharpGLTF
                    .Schema2.ModelRoot.Load(path)
                    .LogicalMeshes.Sum(read => read.Primitives[0].GetTriangleIndices().Count())
            );
        Assert.Equal([0, 1, 1], triangles.Order());
    }

    [Fact]
    public void TheTextHoldsOnlyWhatDiffersFromTheDefaultsAndNamesFilesRelativeToItself()
    {
        var scene = new Scene();
        scene.Main.Add(
            Model.Load(
                Write("models/é.gltf", File.ReadAllBytes(Repository.File("tests/files/scene-version-1/figure.gltf")))
            ),
            new Vector3(0.1f, 0, -2)
        );
        scene.Main.Add(new Model(Mesh.Sphere, new Material { Color = Red }));
        Write("scenes/oriel-scene.schema.json", "{}");
        scene.Save(InScratch("scenes/a.json"));
        const string ModelObject = """{ "model": "../models/é.gltf", "position": [0.1, 0, -2] }""";
        const string SphereObject = """{ "shape": "sphere", "material": { "color": "#ff0000" } }""";
        Assert.Equal(
            $$"""
            {
              "$schema": "./oriel-scene.schema.json",
              "version": 1,
              "objects": [{{ModelObject}}, {{SphereObject}}]
            }

            """,
            File.ReadAllText(InScratch("scenes/a.json"))
        );
    }

    [Theory]
    [InlineData("far", "objects[1].position[0]: 2000000 is out of range")]
    [InlineData("room", "its Room is not from a scan file")]
    [InlineData("foreign", "leads to the space \"main\" of another scene")]
    [InlineData("twice", "holds one SceneObject twice")]
    [InlineData("gone", "gone.png\", which is no longer there")]
    [InlineData("huge", "which is not a usable number")]
    public void WhatCannotBeSavedIsRefusedAndLeavesTheOldFile(string fault, string message)
    {
        var scene = new Scene();
        var thing = scene.Main.Add(ModelOf(Red, Green, Blue));
        if (fault == "far")
            scene.Main.Add(thing.Model, 2e6f * Red);
        if (fault == "room")
            scene.Room = new Room([]);
        if (fault == "foreign")
            scene.Main.Add(new Portal(1, 1) { To = new Scene().Main });
        if (fault == "twice")
            scene.Main.Add(thing);
        if (fault == "huge")
            scene.Main.Add(ModelOf(1e20f * Red, Green, Blue));
        new Picture(1, 1).Save(InScratch("gone.png"));
        if (fault == "gone")
            thing.LightMap = Texture.Load(InScratch("gone.png"));
        File.Delete(InScratch("gone.png"));

        string path = Write("saved.json", "old");
        string said = Assert.Throws<OrielException>(() => scene.Save(path)).Message;
        Assert.StartsWith($"{path}: cannot be saved: ", said);
        Assert.Contains(message, said);
        Assert.Equal((path, "old"), (Assert.Single(Directory.GetFileSystemEntries(Scratch)), File.ReadAllText(path)));
    }

    private Scene SavedAndLoaded(Scene scene)
    {
        scene.Save(InScratch("saved.json"));
        return Scene.Load(InScratch("saved.json"));
    }
}
