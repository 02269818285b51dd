'use client'

import { useEffect, useState } from 'react'
import { runAll } from '../../../run-cases.js'

export default function Page() {
  const [results, setResults] = useState<object>()
  useEffect(() => {
    runAll(new URLSearchParams(location.search).get('api')).then(setResults)
  }, [])
  return results ? <output>{JSON.stringify(results)}</output> : null
}
