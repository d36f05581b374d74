using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Draws the stale shadow maps. It uses the scene's own shaders and uniforms with the light as the camera, so whatever
/// decides a surface's shape or alpha decides its shadow too.
/// </summary>
internal sealed class ShadowMapPass(ScenePipelines pipelines, Assets assets) : FramePass
{
    /// <summary>
    /// A slope-scaled depth bias, which pushes a caster away from the light by its slope across one texel. Receivers
    /// add a normal offset for the rest of the PCF kernel's width.
    /// </summary>
    private const float SlopeBias = -1;

    private readonly MeshDrawer _meshes = new(pipelines.Layout, assets);

    public override bool IsNeeded(FramePlan plan) => plan.Lighting.HasShadows;

    public override void Prewarm(FramePlan plan)
    {
        var device = pipelines.Layout.Device;
        foreach (var kind in plan.Scene.Contents.Kinds)
        {
            if (kind.State.Has(DrawOptions.CastsShadows))
                device.Pipelines.Prewarm(PipelineFor(kind), device.Passes.FormatOf(depth: ShadowAtlas.Format));
        }
    }

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        var commands = frame.Commands;
        var atlas = outputs.ShadowAtlas;
        var uniforms = outputs.Uniforms;
        for (int i = 0; i < atlas.StaleMaps.Length; i++)
        {
            var stale = atlas.StaleMaps[i];
            ref readonly var map = ref frame.Plan.Lighting.Shadows.Maps[stale.Map];

            // The atlas comes in its own layout, so that the other maps of the layer are kept.
            var pass = new PassDescription(map.Area.ToVulkan(), views: 1);
            pass.Attachments[AttachmentSlot.Depth] = Attachment.ForSampling(atlas.Image!, map.Layer).Cleared() with
            {
                InitialLayout = VkImageLayout.ShaderReadOnlyOptimal,
            };

            commands.BeginPass("shadow map", pass);
            uniforms.Bind(commands, uniforms.FirstShadowPass + i, uniforms.Shadows.FirstView);
            _meshes.Begin(commands, outputs.SkinnedVertices);
            DrawCasters(
                frame.Plan.Scene,
                stale.Casters.Of(atlas.Casters),
                uniforms.Shadows.FirstInstance + stale.Casters.First
            );
            commands.EndPass();
        }
    }

    /// <summary>Makes one instanced draw of each run of casters that share a batch.</summary>
    private void DrawCasters(Snapshot scene, ReadOnlySpan<int> casters, int firstInstance)
    {
        int first = 0;
        while (first < casters.Length)
        {
            int batchIndex = scene.Items[casters[first]].Batch;
            int end = first + 1;
            while (end < casters.Length && scene.Items[casters[end]].Batch == batchIndex)
            {
                end++;
            }

            ref readonly var batch = ref scene.Batches[batchIndex];
            _meshes.PushConstants(DrawData.Of(SceneDrawer.NoExitPlane, eyeMask: 1, scene.Contents, batch));
            _meshes.Draw(
                PipelineFor(scene.Contents.KindOf(batchIndex)),
                batch,
                new IndexRange(firstInstance + first, end - first)
            );
            first = end;
        }
    }

    /// <summary>Both sides of a face cast, so a single-sided wall keeps light out from either side.</summary>
    private PipelineDescription PipelineFor(in DrawKind kind)
    {
        var caster = kind with { State = kind.State.InShadowMap() };
        return pipelines.DepthOnly(caster, isInMirror: false, samples: 1, DrawFeatures.InShadowMap) with
        {
            CullMode = VkCullModeFlags.None,
            Clockwise = false,
            DepthTest = VkCompareOp.Greater,
            DepthWrite = true,
            DepthSlopeBias = SlopeBias,
        };
    }
}
