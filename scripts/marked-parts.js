/** A page with new text between `<!-- name -->` and `<!-- end -->`, for each name of `parts`. */
export const withParts = (page, parts) =>
  page.replace(/(<!-- (\w+) -->\n).*?(<!-- end -->)/gs, (old, start, name, end) =>
    name in parts ? `${start}${parts[name]}\n${end}` : old,
  )
