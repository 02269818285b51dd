<script setup>
import { fetcher } from 'fetchlet'
import { runAll, show } from '../../run-cases.js'

const { id, api, bare } = useRoute().query
const { data, error } = await (bare
  ? useAsyncData('bare', () => fetcher('/api', { fetch: $fetch.native }).get(`/users/${id}`))
  : useUser(id))
if (error.value) throw error.value

const text = show(data.value)
defineExpose({ text })

onMounted(async () => {
  document.body.dataset.results = JSON.stringify(api ? await runAll(api) : data.value)
})
</script>

<template>
  <output>{{ text }}</output>
</template>
