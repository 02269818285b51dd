<script>
import { onMount } from 'svelte'

const { data } = $props()
onMount(() => document.body.setAttribute('data-hydrated', JSON.stringify(data.got)))
</script>

<output>{encodeURIComponent(JSON.stringify(data.got))}</output>
