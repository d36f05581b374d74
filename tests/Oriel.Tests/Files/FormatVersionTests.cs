namespace Oriel.Tests;

/// <summary>The files of each format version, which must read the same for ever.</summary>
public class FormatVersionTests : TestBase
{
    private static readonly Quaternion AboutX = new(1, 0, 0, 0);
    private static readonly Quaternion AboutY = new(0, 1, 0, 0);
    private static readonly Quaternion AboutZ = new(0, 0, 1, 0);

    private readonly Scene _scene;

    public FormatVersionTests() => _scene = Scene.Load(SceneOne, Log);

    public static string SceneOne => Repository.File("tests/files/scene-version-1/scene.json");

    public static string CaptureOne => Repository.File("tests/files/capture-version-1/capture.json");

    private Space Garden => _scene.Spaces[1];

    [Fact]
    public void TheSettingsOfSceneVersionOne()
    {
        var camera = _scene.Camera;
        var occlusion = _scene.Occlusion;
        var biases = _scene.CustomDepth;
        var windows = _scene.Windows;
        Assert.Equal(
            (new Vector3(0, 1.5f, 2), 60, 0.07f),
            (camera.Pose.Position, camera.FovYDegrees, camera.IpdMetres)
        );
        Assert.Equal(-1, Vector3.Transform(-Vector3.UnitZ, camera.Pose.Rotation).X, 1e-6);
        Assert.Equal(AboutY, Scene.Load(SceneOne.Replace("scene.json", "turned-camera.json")).Camera.Pose.Rotation);
        Assert.Equal((Garden, At(1, 0, 0)), (_scene.Viewer.Space, _scene.Viewer.Origin));
        Assert.Equal((OcclusionMode.Soft, 0.03f, 5), (occlusion.Mode, occlusion.Bias, occlusion.RangeMetres));
        Assert.Equal((0.004f, 2.5f, 0.125f), (biases.BiasMetres, biases.GradientFactor, biases.GradientLimitMetres));
        Assert.Equal(
            (true, 6, 99, true),
            (_scene.Edges, _scene.MaxPortalDepth, _scene.MaxPortalViews, _scene.RayCasts)
        );
        Assert.Equal(
            (Garden, 0.75f, 0.125f, PortalBypass.Always, 0.25f, true, true),
            (windows.To, windows.Strength, windows.Margin, windows.Bypass, windows.Glass, windows.Doors, windows.Find)
        );
        Assert.Equal(new Vector2(1.5f, 1), _scene.Room.Planes.Single(plane => plane.Label == RoomLabel.Window).Size);
        Assert.EndsWith("the entry is null, and is skipped", Assert.Single(Log.Lines));
    }

    [Fact]
    public void TheGradesOfSceneVersionOne()
    {
        var grade = _scene.Grading;
        var volume = Assert.Single(_scene.Volumes);
        Assert.Equal(
            (-1.5f, 5000, 0.25f, 1.25f, Red),
            (grade.ExposureStops, grade.TemperatureKelvin, grade.Tint, grade.Contrast, grade.Filter)
        );
        Assert.Equal(
            (new Vector3(0.5f, 0.5f, 0), new Vector3(0, 0.75f, 0.25f), new Vector3(0.125f, 0, 1)),
            (grade.MixRed, grade.MixGreen, grade.MixBlue)
        );
        Assert.Equal(
            (new Vector3(0.0625f), new Vector3(1, 2, 3), new Vector3(1.5f), 30, 0.75f),
            (grade.Lift, grade.Gain, grade.Gamma, grade.HueDegrees, grade.Saturation)
        );
        Assert.Equal(
            [0.5f, 0.625f, 0.75f, 0.875f],
            new[] { grade.Curve, grade.RedCurve, grade.GreenCurve, grade.BlueCurve }.Select(curve => curve.Samples[^1])
        );
        Assert.Equal(
            (0.375f, Tonemap.Agx, 0.5f, 0.125f, true),
            (grade.Vignette, grade.Tonemap, grade.LutStrength, grade.Grain, grade.Dither)
        );
        Assert.Equal(
            (new Vector3(1, 0.975f, 0.875f), Green),
            (grade.Lut.Cube.Entries[^1], _scene.Main.Grading.Lut.Cube.Entries[2])
        );
        Assert.Equal((Tonemap.None, null), (Garden.Grading.Tonemap, Garden.Grading.ExposureStops));
        Assert.Equal(
            ("porch", VolumeShape.Box, new Vector3(4, 6, 8), new Vector3(1, 2, 3), AboutY, false),
            (volume.Name, volume.Shape, volume.Scale, volume.Position, volume.Rotation, volume.Enabled)
        );
        Assert.Equal(
            (7, 0.5f, 1.5f, 2),
            (volume.Priority, volume.Weight, volume.BlendMetres, volume.Grading.ExposureStops)
        );
    }

    [Fact]
    public void TheSpacesAndLightsOfSceneVersionOne()
    {
        var main = _scene.Main;
        var cellar = _scene.Spaces[2];
        var lamp = Assert.Single(_scene.Main.Lights);
        Assert.Equal(["main", "garden", "cellar"], _scene.Spaces.Select(space => space.Name));
        Assert.Equal(
            (Background.Passthrough, 2, 90, new Vector3(0.25f, 0.5f, 0.75f)),
            (main.Background, main.Skylight.Intensity, main.Skylight.YawDegrees, main.Ambient)
        );
        Assert.Equal(
            (Green, 0.25f, new Vector3(0.5f), 0.05f),
            (main.Fog.Color, main.Fog.DensityPerMetre, Garden.Fog.Color, Garden.Fog.DensityPerMetre)
        );
        Assert.Equal(
            new Vector3(0.5f, 0.25f, 0.125f),
            ((RadiancePicture)Garden.Background.Panorama.Texture.Source)[0, 1]
        );
        Assert.Equal(
            (White, new Vector4(0, 0, 0.5f, 1), null, Garden.Background.Panorama),
            (Garden.Ambient, cellar.Background.Color, cellar.Ambient, cellar.Skylight)
        );
        Assert.Equal(
            ("lamp", LightType.Spot, new Vector3(1, 0.5f, 0), 20, new Vector3(0, 2, 0), -Vector3.UnitY),
            (lamp.Name, lamp.Type, lamp.Color, lamp.Intensity, lamp.Position, lamp.Direction)
        );
        Assert.Equal(
            (8, 10, 20, true, lamp),
            (lamp.RangeMetres, lamp.InnerConeDegrees, lamp.OuterConeDegrees, lamp.CastsShadows, Garden.Lights[0])
        );
        Assert.Equal(
            (LightType.Directional, White, 1, -Vector3.UnitZ, false),
            Garden.Lights[1] is var sun
                ? (sun.Type, sun.Color, sun.Intensity, sun.Direction, sun.CastsShadows)
                : default
        );
    }

    [Fact]
    public void TheObjectsOfSceneVersionOne()
    {
        var crate = _scene.Main.Objects[0];
        var pane = _scene.Main.Objects[1];
        var figure = _scene.Main.Objects[2];
        var paint = _scene.Main.Objects[0].Material;
        Assert.Equal(
            ("crate", Mesh.Box, new Vector3(2, 4, -3), new Vector3(4, 5, 6), AboutX, false),
            (crate.Name, crate.Model.Parts[0].Mesh, crate.Scale, crate.Position, crate.Rotation, crate.Enabled)
        );
        Assert.Equal(
            (Blue, 1, 0.25f, 2 * Red, true, true, 0.75f, AlphaMode.Mask),
            (
                paint.Color,
                paint.Metallic,
                paint.Roughness,
                paint.Emissive,
                paint.Unlit,
                paint.DoubleSided,
                paint.Alpha,
                paint.AlphaMode
            )
        );
        Assert.Equal([200, 100, 50, 255], ((Picture)paint.ColorTexture.Source).At(0, 0));
        Assert.Equal(
            (8, 0.5f, Transparency.CustomDepth),
            (((RadiancePicture)crate.LightMap.Source).Width, crate.Opacity, crate.Transparency)
        );
        Assert.Equal(
            new Fade
            {
                Height = new(0.5f, 1),
                Near = new(0.125f, 0.25f),
                Rim = -0.5f,
            },
            crate.Fade
        );
        Assert.Equal(
            (false, false, ShadowReceiving.Uniform, crate),
            (crate.Occluded, crate.CastsShadows, crate.ReceivesShadows, Garden.Objects[0])
        );
        Assert.Equal(
            (
                Mesh.Quad,
                new Vector3(2, 3, 1),
                new Material
                {
                    Glass = 0.5f,
                    Alpha = 0.1f,
                    AlphaMode = AlphaMode.Additive,
                }
            ),
            (pane.Model.Parts[0].Mesh, pane.Scale, pane.Material)
        );

        var head = figure.Joint("head");
        Assert.Equal(
            (Vector3.UnitY, AboutZ, new Vector3(2), new Pose(new Vector3(0, 3, 0), AboutY)),
            (head.Position, head.Rotation, head.Scale, head.Pose)
        );
        Assert.Equal(
            ("Grow", "Jump", figure.Model),
            (figure.Animation, Garden.Objects[1].Animation, Garden.Objects[1].Model)
        );

        // Backwards at twice the speed, a second's growth is a quarter done after 0.375 s, and stays undone.
        foreach (var (seconds, grown) in new[] { (0.375, 0.25f), (0.875, 0) })
        {
            figure.Animator.Advance(seconds);
            Assert.Equal((grown, 0.5f), (figure.Animator.Pose.Locals[1].Scale.Y, figure.Animator.Pose.Weights[0]));
        }
    }

    [Fact]
    public void TheCustomMaterialOfSceneVersionOneWhichNeedsNoCompiler()
    {
        var shader = _scene.Main.Objects[3].Material.Shader;
        Assert.Equal([new(2.5f, 0, 0, 0), new(0, 1, 0, 0), new(0.25f, 0.5f, 0, 0)], shader.Values.ToArray());
        Assert.Same(_scene.Main.Objects[0].Material.ColorTexture, shader.TextureAt(0));
        Assert.NotEmpty(Files.ShaderFile.Read(shader.Code.FullPath, findCompiler: () => null).Spirv);
    }

    [Fact]
    public void ThePortalsOfSceneVersionOne()
    {
        var door = _scene.Main.Portals[0];
        var mirror = _scene.Main.Portals[1];
        Assert.Equal(
            ("door", new Vector3(0, 1, -3), AboutY, new Vector3(1.5f), false),
            (door.Name, door.Position, door.Rotation, door.Scale, door.Enabled)
        );
        Assert.Equal(
            (Matrix4x4.CreateScale(1, 2, 1), Garden, At(7, 8, 9)),
            (door.Surface.ToPortal, door.To, door.Exit)
        );
        Assert.Equal(
            (0.5f, 0.25f, PortalBypass.Always, 0.75f, false),
            (door.Strength, door.Margin, door.Bypass, door.Glass, door.Mirror)
        );
        Assert.Equal(
            (true, 3, mirror, _scene.Main),
            (
                mirror.Mirror,
                mirror.Surface.Mesh.Indices.Length,
                Assert.Single(_scene.Spaces[2].Portals),
                Assert.Single(Garden.Portals).To
            )
        );
    }

    [Fact]
    public void CaptureVersionOne()
    {
        using var capture = Recordings.Open(Path.GetDirectoryName(CaptureOne));
        var (width, height, frames) = capture.Track;
        var second = new Moment { Frame = 1 };
        Assert.Equal(
            (4, 2, 2, 10.5, 10.5 + 1.0 / 30),
            (width, height, frames.Count, frames[0].TimeSeconds, frames[1].TimeSeconds)
        );
        Assert.Equal(
            new Viewpoint(new Pose(new Vector3(-0.25f, 1.5f, 0), AboutY), new FieldOfView(-0.25f, 0.75f, 0.5f, -0.5f)),
            frames[0].Left
        );
        Assert.Equal(new Viewpoint(At(0.25f, 1.5f, 0), new FieldOfView(-0.5f, 0.5f, 0.5f, -0.5f)), frames[0].Right);
        capture.SenseColor(default, Eye.Right, default, 0, 0).ShowsEverywhere(Blue);
        capture.SenseColor(second, Eye.Right, default, 0, 0).ShowsEverywhere(Red);
        var depth = capture.SenseDepth(second).Value;
        Assert.Equal(
            new Viewpoint(new Pose(new Vector3(1, 2, 3), AboutX), new FieldOfView(-1, 1, 1, -1)),
            depth.Left.Viewpoint
        );
        Assert.Equal([1, 0, 1.002f, 131.07f], depth.Left.Values.ToArray());
        Assert.Equal(4, depth.Right.Value.Values.Span[0]);
    }
}
