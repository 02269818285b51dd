<script>
export let data
</script>

<output>{data.text}</output>
